import { mainGlobal } from '../support/globals.js';
import { lazy } from '../support/shared.js';
import { MINUTE, remainder } from '../support/times.js';
import { builtIn } from './node.js';
import { testFile } from './testFile.js';
import { worker } from './worker.js';

/** Waits at least this many real milliseconds. */
export function sleep(ms: number): Promise<void> {
  // A timer can fire up to a millisecond early by the wall clock.
  return new Promise((resolve) => (ms === 0 ? resolve() : worker.setTimeout.call(undefined, resolve, ms + 1)));
}

/** Whether the real clock has been within a minute of a time since this worker started. */
export function wasNearClock(time: number): boolean {
  const [from, shifted] = [worker.startedAt - MINUTE, time + clockShift()];
  if (shifted < from) return false;
  const to = worker.now() + MINUTE;
  return (time >= from && time <= to) || shifted <= to;
}

/** Clocks round, and two of them differ a little. */
const SLACK = 1000;

/**
 * Whether a time is a reading of the real clock since the test file started, plus or minus a whole number of steps.
 * @param resolution the milliseconds that the time was cut to
 */
export function isStepsFromClock(time: number, resolution: number, step: number): boolean {
  const from = (testFile().startedAt ?? worker.startedAt) - resolution - SLACK;
  const length = worker.now() + SLACK - from;
  return [time, time + clockShift()].some((own) => remainder(own - from, step) <= length);
}

/** A new context's, which no test has faked. A browser cannot make one. */
const RealDate = lazy(() => (builtIn('vm')?.runInNewContext('Date') as DateConstructor | undefined) ?? Date);

/** How far this machine's zone is east of UTC at a time, in milliseconds. */
export function localOffset(time: number): number {
  return -new (RealDate())(time).getTimezoneOffset() * MINUTE;
}

/**
 * `snapsieve check` moves this process's clock forward, and leaves the distance under this key. Files, servers and
 * databases keep the true time, so then there are two presents.
 */
const SHIFT = Symbol.for('snapsieve.clockShift');

export function clockShift(): number {
  return (Reflect.get(mainGlobal() ?? globalThis, SHIFT) as number | undefined) ?? 0;
}
