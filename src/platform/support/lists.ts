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
