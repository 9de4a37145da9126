import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { linkedHost, pack, run } from '../runners/setup.js';
import { median } from './measure.js';

const FILES = 9;

const testFile = (load) => `
const timed = (name, start) => process.getBuiltinModule('fs').appendFileSync(name, performance.now() - start + '\\n');
const start = performance.now();
${load};
timed('load', start);
class Order { private cache = 1; id = 1; }
test('a', () => {
  for (const [name, value] of [['plain', { id: crypto.randomUUID() }], ['class', new Order()]]) {
    const start = performance.now();
    expect(value).toMatchSnapshot();
    timed(name, start);
  }
});`;

const RUNNERS = {
  Vitest: {
    load: "await import('snapsieve/vitest')",
    args: ['vitest/vitest.mjs', 'run', '--globals', '--maxWorkers=1', '-u'],
  },
  Jest: { load: "require('snapsieve/jest')", args: ['jest/bin/jest.js', '--runInBand', '-u'] },
};

/** What each test file pays in a real runner: to load the entry, for its first snapshot, and for its first class instance. */
export function startUp() {
  const { base } = pack();
  linkedHost(base);
  const rows = Object.entries(RUNNERS).map(
    ([
      runner,
      {
        load,
        args: [script, ...args],
      },
    ]) => {
      const folder = join(base, 'current', runner);
      mkdirSync(folder);
      writeFileSync(join(folder, 'package.json'), '{ "jest": { "transform": { "\\\\.ts$": "@swc/jest" } } }');
      for (let n = 0; n < FILES; n++) writeFileSync(join(folder, `${n}.test.ts`), testFile(load));
      run(process.execPath, [join('..', 'node_modules', script), ...args], folder);
      const summary = (name, times = readFileSync(join(folder, name), 'utf8').trim().split('\n').map(Number)) =>
        `${median(times).toFixed(0)} (${Math.max(...times).toFixed(0)})`;
      return {
        runner,
        'entry, ms (worst)': summary('load'),
        'first snapshot, ms (worst)': summary('plain'),
        'first class instance, ms (worst)': summary('class'),
      };
    },
  );
  rmSync(base, { recursive: true });
  return rows;
}
