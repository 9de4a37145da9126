import { lazy } from '../support/shared.js';
import { MINUTE } from '../support/times.js';
import { builtIn } from './node.js';
import { worker } from './worker.js';

/** Waits at least this many real milliseconds. */
export function sleep(ms: number): Promise<void> {
  // A timer can fire up to a millisecond early by the wall clock.
  return new Promise((resolve) => (ms === 0 ? resolve() : worker.setTimeout.call(undefined, resolve, ms + 1)));
}

/** Whether the real clock has been within a minute of a time since this worker started. */
export function wasNearClock(time: number): boolean {
  return time >= worker.startedAt - MINUTE && time <= worker.now() + MINUTE;
}

/** A new context's, which no test has faked. A browser cannot make one. */
const RealDate = lazy(() => (builtIn('vm')?.runInNewContext('Date') as DateConstructor | undefined) ?? Date);

/** How far this machine's zone is east of UTC at a time, in milliseconds. */
export function localOffset(time: number): number {
  return -new (RealDate())(time).getTimezoneOffset() * MINUTE;
}
