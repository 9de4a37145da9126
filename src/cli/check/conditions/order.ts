// Changes the order of test files, and of the tests in each.
import { resolve } from 'node:path';
import type { Plan } from '../protocol.js';

/** Numbers from 0 up to 1, the same for the same seed. */
export function randomFrom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    return (Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) >>> 0) / 2 ** 32;
  };
}

/** Changes a list's order in place. */
type Shuffle = <T>(items: T[]) => T[];

/** No item keeps its place. A runner's own shuffle leaves two tests as they are half the time. */
function moveAll<T>(items: T[], random: () => number): T[] {
  for (let at = items.length - 1; at > 0; at--) {
    const other = Math.floor(random() * at);
    [items[at], items[other]] = [items[other], items[at]];
  }
  return items;
}

/** `undefined` where the plan leaves the order alone. */
export function shuffleFor({ changed, isReversed }: Plan): Shuffle | undefined {
  if (changed.order === undefined) return undefined;
  const random = randomFrom(Number(changed.order));
  return (items) => (isReversed ? items.reverse() : moveAll(items, random));
}

/** Shuffles a suite's children, and theirs. */
export function shuffleTree<T>(suite: T, childrenOf: (suite: T) => T[] | undefined, shuffle: Shuffle): void {
  for (const child of shuffle(childrenOf(suite) ?? [])) shuffleTree(child, childrenOf, shuffle);
}

/** The plan's files among those that the runner has found and sorted, in the plan's order. */
export function arrange<T>(found: readonly T[], fileOf: (item: T) => string, plan: Plan): T[] {
  const wanted = plan.files && new Set(plan.files);
  const chosen = found.filter((item) => wanted?.has(resolve(fileOf(item))) ?? true);
  return shuffleFor(plan)?.(chosen) ?? chosen;
}
