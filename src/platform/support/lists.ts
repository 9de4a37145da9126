import { cached } from './shared.js';

/** Whether two lists hold the very same items in the same order. */
export function areSameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let index = a.length - 1; index >= 0; index--) if (a[index] !== b[index]) return false;
  return true;
}

/**
 * Makes a list without an array literal. Once many arrays from one literal have lived long, as in a huge snapshot,
 * V8 puts all later ones straight into its old space, which slows the small snapshots that follow.
 */
export function listOf<T>(...items: T[]): T[] {
  return items;
}

/** For lists that mostly end with one item. The first `push` would make room for seventeen. */
export function appended<T>(list: T[], item: T): T[] {
  if (list.length === 0) return [item];
  list.push(item);
  return list;
}

/** The groups are in the order of their first items. */
export function groupBy<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const groups = new Map<unknown, T[]>();
  for (const item of items) cached(groups, keyOf(item), () => []).push(item);
  return [...groups.values()];
}

export function countsOf<T>(items: Iterable<T>): Map<T, number> {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

/** The items of the first list that the second lacks, each as often as it lacks them. */
export function missingFrom(wanted: readonly string[], had: readonly string[]): string[] {
  const counts = countsOf(had);
  return wanted.filter((item) => counts.set(item, (counts.get(item) ?? 0) - 1).get(item)! < 0);
}
