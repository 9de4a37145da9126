// Both runners take every snapshot assertion through the `match` method of one object for each test file.
import { shared } from '../../platform/support/shared.js';

export interface MatchOptions {
  readonly received: unknown;
}

/** The runner's record of one file's snapshots. */
export interface SnapshotState {
  match: (this: SnapshotState, options: MatchOptions) => unknown;
}

/** What the entries add to one file's `match`. */
interface Watcher {
  /** Gives the value to print in place of the runner's copy. It serves the next assertion only. */
  replaceCopy?: (copy: unknown) => unknown;
}

/** Wraps a file's `match`, once. */
export function watcherOf(snapshots: SnapshotState): Watcher {
  const watch = (): Watcher => {
    const watcher: Watcher = {};
    const { match } = snapshots;
    snapshots.match = function (options) {
      const { replaceCopy } = watcher;
      watcher.replaceCopy = undefined;
      return match.call(this, replaceCopy ? { ...options, received: replaceCopy(options.received) } : options);
    };
    return watcher;
  };
  return shared('watcher', watch, snapshots);
}

/** Makes each of a file's snapshot assertions throw. It is for when they could store what should be hidden. */
export function refuseSnapshots(snapshots: SnapshotState, makeError: () => Error): void {
  snapshots.match = () => {
    throw makeError();
  };
}
