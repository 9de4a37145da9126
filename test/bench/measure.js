import { execFileSync } from 'node:child_process';
import { Bench } from 'tinybench';

const ROUNDS = 3;

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/**
 * Milliseconds for each function. They take turns, so that a slow spell of the machine hits all
 * alike, and the first round only warms them up. No collection is forced: unlike a natural one, it
 * throws optimised code away.
 */
export function timeAll(tasks) {
  const [, ...rounds] = Array.from({ length: 1 + ROUNDS }, () => {
    const bench = new Bench({ time: 200, iterations: 1, warmup: false, throws: true });
    for (const [name, task] of Object.entries(tasks)) bench.add(name, task, { async: false });
    return bench.runSync().map(({ result }) => result.latency.mean);
  });
  return Object.fromEntries(Object.keys(tasks).map((name, at) => [name, median(rounds.map((round) => round[at]))]));
}

/** A fresh process's resident size in megabytes, before one printing and at its peak. */
export function memoryOf(...args) {
  const output = execFileSync(process.execPath, [
    '--expose-gc',
    `${import.meta.dirname}/memory.js`,
    ...args.map(String),
  ]);
  const { before, peak } = JSON.parse(output);
  return { before: before / 1024, peak: peak / 1024 };
}
