// The snapshots of two versions of some files go in. Out come the pairs that are the same snapshot, also under a new name.
import { cached } from '../../platform/support/shared.js';
import { wordsOf } from '../../platform/support/text.js';
import type { Snapshot } from '../stored/snapshot.js';
import { withoutAnyNumbers } from './ids.js';
import { alikePairs, commonPairs, eachGap, indexes, overlap, type Pair } from './sequences.js';

/** A snapshot, with the file that it is in. */
export interface Filed<File = { readonly path: string; readonly kind: string }> {
  readonly file: File;
  readonly snapshot: Snapshot;
}

const contents = new WeakMap<Snapshot, { lines: Set<string>; masked: Set<string> }>();
const nameIn = (line: string): string => /^"[^"]*":|^[\w-]+=/.exec(line)?.[0] ?? line;

/** The lines that say something, or the words of a single line, and the names whose values are masked. */
function contentOf(snapshot: Snapshot): { lines: Set<string>; masked: Set<string> } {
  return cached(contents, snapshot, () => {
    const text = withoutAnyNumbers(snapshot.text.slice(0, 50_000));
    const all = text.includes('\n') ? text.split('\n').map((line) => line.trim()) : text.split(/\W+/);
    const lines = new Set(all.filter((line) => /\w/.test(line) && !/^(?:Object \{|Array \[)$/.test(line)));
    return { lines, masked: new Set([...lines].filter((line) => /<[^<>]+>"?,?$/.test(line)).map(nameIn)) };
  });
}

/** How much of the smaller snapshot the other has too. A masked value counts as the same as any. */
export function likenessOf(old: Snapshot, now: Snapshot): number {
  const [a, b] = [contentOf(old), contentOf(now)].sort((x, y) => x.lines.size - y.lines.size);
  const names = a.masked.size > 0 ? new Set([...b.lines].map(nameIn)) : a.masked;
  let shared = 0;
  for (const line of a.lines) {
    const isShared =
      b.lines.has(line) || b.masked.has(nameIn(line)) || (a.masked.has(nameIn(line)) && names.has(nameIn(line)));
    if (isShared) shared++;
  }
  return shared === 0 ? 0 : shared / Math.max(a.lines.size, b.lines.size / 2);
}

/**
 * Pairs the assertions of one test, where some have come or gone.
 * @param likeness must be above 0 for all that may be paired
 */
export function matchInTest<T>(
  olds: readonly T[],
  news: readonly T[],
  textOf: (item: T) => string,
  likeness: (old: T, now: T) => number,
): Pair[] {
  const same = commonPairs(olds.map(textOf), news.map(textOf));
  const pairs = [...same];
  eachGap(same, [olds.length, news.length], (oldStart, oldEnd, start, end) => {
    for (const pair of alikePairs(indexes(oldStart, oldEnd), indexes(start, end), (i, j) => likeness(olds[i], news[j])))
      pairs.push(pair);
  });
  return pairs;
}

const MOST_WEIGHED = 200;

const names = new WeakMap<Snapshot, { title: Set<string>; phrases: Set<string> }>();

/** The words of the test's own title, and each two neighbouring words of its whole name. */
function nameOf(snapshot: Snapshot): { title: Set<string>; phrases: Set<string> } {
  return cached(names, snapshot, () => {
    const words = snapshot.key.split(/\s+/).filter((word) => word !== '>');
    const title = new Set(wordsOf(snapshot.key.replace(/^.* > | \d+$/g, '')));
    return { title, phrases: new Set(words.map((word, at) => `${words[at - 1]} ${word}`)) };
  });
}

/** Pairs snapshots that are gone with new ones, from the surest evidence to the least. */
export function matchMoved<T extends Filed>(gone: readonly T[], fresh: readonly T[]): [T, T][] {
  const [pairs, taken]: [[T, T][], Set<T>] = [[], new Set()];
  const renamedFiles = new Map<string, string>();
  /** Only those with the same `bucketOf` are weighed. */
  const round = (bucketOf: (own: T, isOld: boolean) => string | undefined, weigh: (old: T, now: T) => number): void => {
    const buckets = new Map<string, T[]>();
    for (const old of gone.toReversed()) {
      const bucket = taken.has(old) ? undefined : bucketOf(old, true);
      if (bucket !== undefined) cached(buckets, old.file.kind + bucket, () => []).push(old);
    }
    const offers = fresh.flatMap((now, at) => {
      const bucket = buckets.size === 0 || taken.has(now) ? undefined : bucketOf(now, false);
      const olds = (bucket !== undefined && buckets.get(now.file.kind + bucket)) || [];
      // Among very many, the one in the same position has to do.
      const weighed = olds.length > MOST_WEIGHED ? olds.splice(-1) : olds;
      return weighed.map((old) => ({ old, now, at, weight: weigh(old, now) })).filter(({ weight }) => weight > 0);
    });
    for (const { old, now } of offers.sort((a, b) => b.weight - a.weight || a.at - b.at)) {
      if (taken.has(old) || taken.has(now)) continue;
      taken.add(old).add(now);
      pairs.push([old, now]);
      if (old.file.path !== now.file.path) renamedFiles.set(old.file.path, now.file.path);
    }
  };
  const textOf = ({ snapshot }: T): string => withoutAnyNumbers(snapshot.text);
  const homeOf = (own: T, isOld: boolean): string => (isOld && renamedFiles.get(own.file.path)) || own.file.path;
  const byName = (old: T, now: T): number => 1 + overlap(nameOf(old.snapshot).phrases, nameOf(now.snapshot).phrases);
  const byContent = (old: T, now: T): number => {
    const likeness = likenessOf(old.snapshot, now.snapshot);
    const titles = overlap(nameOf(old.snapshot).title, nameOf(now.snapshot).title);
    return likeness >= 0.9 || (likeness >= 0.5 && titles >= 0.6) ? likeness + byName(old, now) : 0;
  };
  if (gone.length === 0 || fresh.length === 0) return [];
  // Vitest puts a `>` between the names that Jest joins with a space.
  round((own) => `${own.file.path}\0${own.snapshot.key.replaceAll(' > ', ' ')}`, byName);
  round((own) => `${own.file.path}\0${textOf(own)}`, byName);
  round((own) => `${own.snapshot.key}\0${textOf(own)}`, byName);
  round(
    ({ snapshot }) => snapshot.key || undefined,
    (old, now) => (homeOf(old, true) === now.file.path ? 1 : byContent(old, now)),
  );
  // A short text, such as `true`, is the same by chance.
  round((own) => (own.snapshot.text.length >= 60 ? textOf(own) : undefined), byName);
  round((own, isOld) => `${homeOf(own, isOld)}\0${own.snapshot.key.split(' ').slice(-3).join(' ')}`, byContent);
  round(homeOf, byContent);
  return pairs;
}
