import { compareText } from '../../../platform/support/text.js';
import { type Branch, isPrimitive, type Key, keyNode, placeholdersIn, type Sorting } from '../nodes.js';
import { compareNodes, plainOf } from './compare.js';

/** The name that a key sorts under: the printed one. A symbol has none. */
function sortName(key: Key): string | undefined {
  const node = keyNode(key);
  if (typeof node === 'string') return node;
  if (!isPrimitive(node) && node.kind === 'text') return plainOf(node);
  if (typeof key.name !== 'string') return undefined;
  // Another serializer printed this key. If it is masked, the real name must not decide.
  return placeholdersIn(node).at(0)?.plain ?? key.name;
}

/** Compares two of a branch's members by their indexes. */
export function memberComparator({ children, keys }: Branch, { names, by }: Sorting): (a: number, b: number) => number {
  const compareKeys = (a: number, b: number): number => {
    if (keys === undefined) return 0;
    if (names === undefined) return compareNodes(keyNode(keys[a]), keyNode(keys[b]));
    const [nameOfA, nameOfB] = [sortName(keys[a]), sortName(keys[b])];
    const order =
      (keys[a].order ?? 0) - (keys[b].order ?? 0) || Number(nameOfA === undefined) - Number(nameOfB === undefined);
    if (order !== 0 || nameOfA === undefined || nameOfB === undefined) return order || a - b;
    return names(nameOfA, nameOfB) || compareText(nameOfA, nameOfB) || compareNodes(keyNode(keys[a]), keyNode(keys[b]));
  };
  return (a, b) => (by ? compareNodes(by[a], by[b]) : 0) || compareKeys(a, b) || compareNodes(children[a], children[b]);
}

/** Reorders the members from `start` on. `order` lists them by their distance from there. */
export function rearrange(branch: Branch, order: readonly number[], start = 0): void {
  for (const list of [branch.children, branch.keys, branch.sorting?.by] as (unknown[] | undefined)[]) {
    if (list) order.map((offset) => list[start + offset]).forEach((item, offset) => (list[start + offset] = item));
  }
}

/** Sorts by what prints, so the branches below must be sorted first. */
export function sortBranch(branch: Branch, sorting: Sorting): void {
  // Other rows may share the keys.
  branch.keys = branch.keys?.slice(0, branch.children.length);
  rearrange(branch, branch.children.map((_, index) => index).sort(memberComparator(branch, sorting)));
}
