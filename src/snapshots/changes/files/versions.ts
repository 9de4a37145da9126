// What the three kinds of file have in common: two versions go in, and their snapshots come out paired.
import { cached } from '../../../platform/support/shared.js';
import type { Snapshot } from '../../stored/snapshot.js';
import type { Choice, Edit } from '../edit.js';

export interface Versions {
  readonly path: string;
  /** `external` is a runner's file of snapshots, `inline` a test file, and `file` is one snapshot. */
  readonly kind: 'external' | 'inline' | 'file';
  /** `undefined` where it is not there. */
  readonly old: string | undefined;
  readonly now: string | undefined;
  /** For a file snapshot: the test that names it, whether its bytes are no UTF-8, and whether git may have put CRLF in. */
  readonly test?: string;
  readonly isBinary?: boolean;
  readonly isCheckedOut?: boolean;
}

/** The same snapshot in both versions, or one that only one has. */
export interface Twins {
  readonly old?: Snapshot;
  readonly now?: Snapshot;
  /** Set where their keys differ only because this one of the same test has come or gone. */
  readonly shiftedBy?: Snapshot;
}

/** What a snapshot is to be once the choices are made. */
export interface Outcome {
  readonly old?: Snapshot;
  readonly now?: Snapshot;
  /** The one of the two whose key and file it has. */
  readonly home: Snapshot;
  readonly text: string;
}

export interface ReadFile extends Versions {
  readonly twins: readonly Twins[];
  /** For what has changed around the snapshots. */
  readonly edits: readonly Edit[];
  /** The file with just these snapshots. `undefined` is no file. */
  write(outcomes: readonly Outcome[], isKept: Choice): string | undefined;
  /** Whether a snapshot that is gone can come back. An inline one needs its assertion. */
  canRestore(old: Snapshot): boolean;
}

export const withoutCr = (text: string): string => (text.includes('\r') ? text.replaceAll('\r\n', '\n') : text);

export function byTest<T extends { test: string }>(olds: readonly T[], news: readonly T[]): [T[], T[]][] {
  const tests = new Map<string, [T[], T[]]>();
  for (const own of news) cached(tests, own.test, (): [T[], T[]] => [[], []])[1].push(own);
  for (const own of olds) cached(tests, own.test, (): [T[], T[]] => [[], []])[0].push(own);
  return [...tests.values()];
}

export function twinsOf<T>(
  olds: readonly T[],
  news: readonly T[],
  pairs: readonly (readonly [number, number])[],
): { old?: T; now?: T }[] {
  const [oldFor, paired] = [new Map(pairs.map(([old, now]) => [now, olds[old]])), new Set(pairs.map(([old]) => old))];
  return [
    ...news.map((now, at) => ({ old: oldFor.get(at), now })),
    ...olds.flatMap((old, at) => (paired.has(at) ? [] : { old })),
  ];
}
