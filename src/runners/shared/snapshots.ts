// Both runners take every snapshot assertion through the `match` method of one object for each test file.
import { withStored } from '../../platform/host/testFile.js';
import { shared } from '../../platform/support/shared.js';
import type { Internals } from './internals.js';

export interface MatchOptions {
  readonly received: unknown;
  readonly testName: string;
  readonly isInline?: boolean;
  readonly inlineSnapshot?: string;
  /** Set for Vitest's `toMatchFileSnapshot`. */
  readonly rawSnapshot?: { readonly file: string; readonly content?: string };
}

/** The runner's record of one file's snapshots. */
export interface SnapshotState {
  match: (this: SnapshotState, options: MatchOptions) => unknown;
  readonly _snapshotData?: Readonly<Record<string, string>>;
  /** How many assertions each test name has had. */
  readonly _counters?: { get(testName: string): number | undefined };
}

/** What both runners' lists of internals have, for reading a stored snapshot. */
export const FOR_STORED = {
  _snapshotData: 'reading stored snapshots',
  _counters: 'reading stored snapshots',
};

type Runner = Pick<Internals<keyof typeof FOR_STORED>, 'need'>;

/** The stored snapshot that `match` is about to compare with. */
export function storedFor(runner: Runner, snapshots: SnapshotState, options: MatchOptions): string | undefined {
  const { testName, isInline, inlineSnapshot, rawSnapshot } = options;
  if (isInline || rawSnapshot) return rawSnapshot ? rawSnapshot.content : inlineSnapshot;
  const key = `${testName} ${(runner.need('_counters', snapshots._counters).get(testName) ?? 0) + 1}`;
  const data = runner.need('_snapshotData', snapshots._snapshotData);
  // Jest 30 spells out a line break in a name.
  return data[key] ?? data[key.replaceAll('\r', '\\r').replaceAll('\n', '\\n')];
}

/** What the entries add to one file's `match`. */
interface Watcher {
  /** Gives the value to print in place of the runner's copy. It serves the next assertion only. */
  replaceCopy?: (copy: unknown) => unknown;
}

/** Wraps a file's `match`, once. */
export function watcherOf(runner: Runner, snapshots: SnapshotState): Watcher {
  const watch = (): Watcher => {
    const watcher: Watcher = {};
    const { match } = snapshots;
    snapshots.match = function (options) {
      const { replaceCopy } = watcher;
      watcher.replaceCopy = undefined;
      const given = replaceCopy ? { ...options, received: replaceCopy(options.received) } : options;
      return withStored(
        () => storedFor(runner, this, options),
        () => match.call(this, given),
      );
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
