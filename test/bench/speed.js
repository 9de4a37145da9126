import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { Bench } from 'tinybench';
import { printersFor } from './printers.js';
import { workloads } from './workloads.js';

const ROUNDS = 5;

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Milliseconds for each function. They take turns, so that a slow spell of the machine hits all alike. */
export function timeAll(tasks) {
  const rounds = Array.from({ length: ROUNDS }, () => {
    const bench = new Bench({ time: 200, iterations: 1, warmup: false, throws: true, setup: () => globalThis.gc() });
    for (const [name, task] of Object.entries(tasks)) bench.add(name, task, { async: false });
    return bench.runSync().map(({ result }) => result.latency.mean);
  });
  return Object.fromEntries(Object.keys(tasks).map((name, at) => [name, median(rounds.map((round) => round[at]))]));
}

function peakMegabytes(index, name) {
  const script = fileURLToPath(new URL('memory.js', import.meta.url));
  return (
    Number(execFileSync(process.execPath, ['--expose-gc', script, String(index), name], { encoding: 'utf8' })) / 1024
  );
}

export function speed() {
  return workloads.map((workload, index) => {
    const value = workload.make();
    const printers = Object.entries(printersFor(workload));
    const time = timeAll(Object.fromEntries(printers.map(([name, print]) => [name, () => print(value)])));
    const ratio = (name) => `${(time[name] / time.bare).toFixed(2)}x`;
    const peak = Object.fromEntries(printers.map(([name]) => [name, peakMegabytes(index, name)]));
    const isText = typeof value === 'string';
    return {
      workload: workload.name,
      'bare ms': time.bare.toPrecision(3),
      snapsieve: isText ? `${(value.length / 1000 / time.snapsieve).toFixed(0)} MB/s` : ratio('snapsieve'),
      target: isText ? '100 MB/s' : `${workload.target}x`,
      'snapshot-serializers': isText ? 'masks no text' : ratio('snapshot-serializers'),
      'bare peak MB': peak.bare.toFixed(0),
      'snapsieve peak': `${(peak.snapsieve / peak.bare).toFixed(2)}x`,
      'snapshot-serializers peak': `${(peak['snapshot-serializers'] / peak.bare).toFixed(2)}x`,
    };
  });
}
