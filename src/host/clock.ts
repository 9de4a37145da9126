import { worker } from './worker.js';

/** Waits at least this many real milliseconds. */
export function sleep(ms: number): Promise<void> {
  // A timer can fire up to a millisecond early by the wall clock.
  return new Promise((resolve) => (ms === 0 ? resolve() : worker.setTimeout.call(undefined, resolve, ms + 1)));
}
