// npm run bench [-- suites check write diff speed scaling limits]
import { cpus } from 'node:os';
import { check, write } from './check.js';
import { diff } from './diff.js';
import { limits } from './limits.js';
import { memoryOf, timeAll } from './measure.js';
import { printersFor } from './printers.js';
import { printerOf, shapes } from './scaling.js';
import { suites } from './suites.js';
import { workloads } from './workloads.js';

const ratio = (a, b) => `${(a / b).toFixed(2)}x`;

function speed() {
  // Without this, the first workload would pay for compiling the printers.
  const [first, warming] = [workloads[0].make(), Object.values(printersFor({}))];
  for (let n = 0; n < 10_000; n++) for (const print of warming) print(first);
  return workloads.map((workload, index) => {
    const value = workload.make();
    const printers = Object.entries(printersFor(workload));
    const time = timeAll(Object.fromEntries(printers.map(([name, print]) => [name, () => print(value)])));
    const [barePeak, peak] = ['bare', 'snapsieve'].map((name) => memoryOf('workload', index, name).peak);
    const isText = typeof value === 'string';
    return {
      workload: workload.name,
      'bare, ms': Number(time.bare.toPrecision(3)),
      snapsieve: isText
        ? `${(value.length / 1000 / time.snapsieve).toFixed(0)} MB/s`
        : ratio(time.snapsieve, time.bare),
      target: workload.target?.toString().concat(isText ? ' MB/s' : 'x') ?? 'none',
      'snapshot-serializers': isText ? 'masks no text' : ratio(time['snapshot-serializers'], time.bare),
      'bare peak, MB': Math.round(barePeak),
      'snapsieve peak': ratio(peak, barePeak),
    };
  });
}

function scaling() {
  return shapes.map((shape, index) => {
    const [name, make] = shape;
    const print = printerOf(shape);
    const [small, large] = [make(10_000), make(100_000)];
    const time = timeAll({ small: () => print(small), large: () => print(large) });
    const [less, more] = [10_000, 100_000]
      .map((count) => memoryOf('shape', index, count))
      .map(({ before, peak }) => Math.round(peak - before));
    return {
      input: name,
      'ms for 10,000': Number(time.small.toPrecision(3)),
      'time for ten times that': ratio(time.large, time.small),
      'MB added': `${less} → ${more}`,
    };
  });
}

const parts = { suites, check, write, diff, speed, scaling, limits };
/** These fit into ten minutes. The others run when they are named. */
const DEFAULT_PARTS = ['suites', 'diff', 'speed', 'limits'];
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
const words = process.argv.slice(2);
const named = Object.keys(parts).filter((name) => words.includes(name));
for (const name of named.length > 0 ? named : DEFAULT_PARTS) console.table(await parts[name](words));
