// Two sequences go in, and the pairs of their items that belong together come out, in rising order.
import type * as Library from '@jest/diff-sequences';
import { requireDependency } from '../../platform/host/libraries/require.js';
import { cached, lazy } from '../../platform/support/shared.js';

export type Pair = [old: number, now: number];

const diffSequences = lazy(() => (requireDependency('@jest/diff-sequences') as typeof Library.default).default);

/** The library's time grows with the square of the differences. It gets this many comparisons for each item. */
const EFFORT = 60;
const TOO_LONG = new Error('too many differences');

/** The longest run of pairs, given in the order of their second index, whose first index rises too. */
export function longestRising(pairs: readonly Pair[]): Pair[] {
  const [tails, previous]: number[][] = [[], []];
  pairs.forEach(([old], at) => {
    let [low, high] = [0, tails.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (pairs[tails[middle]][0] < old) low = middle + 1;
      else high = middle;
    }
    previous[at] = low > 0 ? tails[low - 1] : -1;
    tails[low] = at;
  });
  const run: Pair[] = [];
  for (let at = tails.at(-1) ?? -1; at >= 0; at = previous[at]) run.push(pairs[at]);
  return run.reverse();
}

/** Pairs the first of each value with the first, the second with the second, and so on. The pairs may cross. */
export function pairEqual<T>(
  a: readonly T[],
  b: readonly T[],
  olds: readonly number[],
  news: readonly number[],
): Pair[] {
  const waiting = new Map<T, number[]>();
  for (const at of olds.toReversed()) cached(waiting, a[at], () => []).push(at);
  const pairs: Pair[] = [];
  for (const at of news) {
    const old = waiting.get(b[at])?.pop();
    if (old !== undefined) pairs.push([old, at]);
  }
  return pairs;
}

export const indexes = (start: number, end: number): number[] =>
  Array.from({ length: end - start }, (_, at) => start + at);

function commonInMiddle<T>(a: readonly T[], b: readonly T[], allOlds: number[], allNews: number[]): Pair[] {
  const [inOld, inNew] = [new Set(allOlds.map((at) => a[at])), new Set(allNews.map((at) => b[at]))];
  const [olds, news] = [allOlds.filter((at) => inNew.has(a[at])), allNews.filter((at) => inOld.has(b[at]))];
  const pairs: Pair[] = [];
  let budget = EFFORT * (olds.length + news.length) + 200_000;
  const isCommon = (old: number, now: number): boolean => {
    if (budget-- < 0) throw TOO_LONG;
    return a[olds[old]] === b[news[now]];
  };
  try {
    if (olds.length > 0)
      diffSequences()(olds.length, news.length, isCommon, (count, old, now) => {
        for (let at = 0; at < count; at++) pairs.push([olds[old + at], news[now + at]]);
      });
    return pairs;
  } catch (error) {
    if (error !== TOO_LONG) throw error;
    return longestRising(pairEqual(a, b, olds, news));
  }
}

/** A longest common subsequence or, where there are very many differences, a long one. */
export function commonPairs<T>(a: readonly T[], b: readonly T[]): Pair[] {
  const most = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < most && a[head] === b[head]) head++;
  while (head + tail < most && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  const middle =
    head + tail < most ? commonInMiddle(a, b, indexes(head, a.length - tail), indexes(head, b.length - tail)) : [];
  const pairs: Pair[] = [];
  for (let at = 0; at < head; at++) pairs.push([at, at]);
  for (const pair of middle) pairs.push(pair);
  for (let at = tail; at > 0; at--) pairs.push([a.length - at, b.length - at]);
  return pairs;
}

/** Calls back with the indexes that lie between each two pairs, if there are any. */
export function eachGap(
  pairs: readonly Pair[],
  ends: Pair,
  visit: (oldStart: number, oldEnd: number, start: number, end: number) => void,
): void {
  let [oldStart, start] = [0, 0];
  for (let at = 0; at <= pairs.length; at++) {
    const [oldEnd, end] = pairs[at] ?? ends;
    if (oldEnd > oldStart || end > start) visit(oldStart, oldEnd, start, end);
    [oldStart, start] = [oldEnd + 1, end + 1];
  }
}

/** Weighing every pair is for short lists only. */
const MOST_WEIGHED = 2500;

/**
 * The rising pairs that are most alike, all told.
 * @param likeness 0 for two that must not be paired
 */
export function alikePairs(
  olds: readonly number[],
  news: readonly number[],
  likeness: (old: number, now: number) => number,
): Pair[] {
  const [n, m] = [olds.length, news.length];
  if (n * m > MOST_WEIGHED)
    return indexes(0, Math.min(n, m)).flatMap((at): Pair[] =>
      likeness(olds[at], news[at]) > 0 ? [[olds[at], news[at]]] : [],
    );
  const best = Array.from({ length: n + 1 }, () => new Array<number>(m + 1).fill(0));
  const weights = olds.map((old) => news.map((now) => likeness(old, now)));
  for (let i = n - 1; i >= 0; i--)
    for (let j = m - 1; j >= 0; j--)
      best[i][j] = Math.max(best[i + 1][j], best[i][j + 1], weights[i][j] + best[i + 1][j + 1]);
  const pairs: Pair[] = [];
  for (let i = 0, j = 0; i < n && j < m;) {
    if (weights[i][j] > 0 && best[i][j] === weights[i][j] + best[i + 1][j + 1]) pairs.push([olds[i++], news[j++]]);
    else if (best[i][j] === best[i + 1][j]) i++;
    else j++;
  }
  return pairs;
}

/** From 0 for nothing in common, to 1 for the same items. */
export function overlap<T>(a: ReadonlySet<T>, b: ReadonlySet<T>): number {
  let shared = 0;
  for (const item of a) if (b.has(item)) shared++;
  return shared === 0 ? 0 : (2 * shared) / (a.size + b.size);
}
