import { builtIn } from './node.js';

// Taken at load time, before a test can install fake timers.
const realSetTimeout: (done: () => void, ms: number) => unknown = builtIn('timers')?.setTimeout ?? setTimeout;

/** Waits at least this many real milliseconds. */
export function sleep(ms: number): Promise<void> {
  // A timer can fire up to a millisecond early by the wall clock.
  return new Promise((resolve) => (ms === 0 ? resolve() : realSetTimeout(resolve, ms + 1)));
}
