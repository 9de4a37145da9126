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

/** The milliseconds by which another clock's reading may differ from ours, through rounding or drift. */
const SLACK = 1000;

/**
 * Whether a time is a reading of the real clock since the test file started, plus or minus a whole number of steps.
 * @param resolution the milliseconds that the time was cut to
 */
export function isStepsFromClock(time: number, resolution: number, step: number): boolean {
  return isStepsFromReadings(time, step, (testFile().startedAt ?? worker.startedAt) - resolution - SLACK);
}

/** A global set-up runs before any worker starts, and no runner says when. */
const HEAD_START = 10 * MINUTE;

/** The same, for a reading that a global set-up or a shared module may have taken before the test file started. */
export function isStepsFromEarlierClock(time: number, step: number): boolean {
  return isStepsFromReadings(time, step, worker.startedAt - HEAD_START);
}

function isStepsFromReadings(time: number, step: number, from: number): boolean {
  const [length, shift] = [worker.now() + SLACK - from, clockShift()];
  return remainder(time - from, step) <= length || remainder(time + shift - from, step) <= length;
}

/** How far a time is from the real clock, in either direction. */
export function distanceFromClock(time: number): number {
  const now = worker.now();
  return Math.min(Math.abs(time - now), Math.abs(time + clockShift() - now));
}

/** The `Date` of a new context, which no test can have faked. A browser cannot make a context, and uses its own. */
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
