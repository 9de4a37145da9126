import { type Branch, type Holder, isPrimitive, type Node, placeholdersIn } from './nodes.js';
import type { PartedText } from './order/parts.js';
import { sortBranch } from './order/sort.js';
import { breakTies } from './order/ties.js';
import type { Placeholders } from './placeholders.js';
import { Spreader } from './spread.js';

/** Sorts the collections that are to be sorted, and returns them. `holders` lists each before the one around it. */
export function sortHolders(holders: readonly Holder[]): Branch[] {
  const sorted: Branch[] = [];
  for (const holder of holders) {
    if (holder.kind === 'delegated' || holder.sorting === undefined || holder.children.length < 2) continue;
    sortBranch(holder, holder.sorting);
    sorted.push(holder);
  }
  return sorted;
}

export function sortTexts(texts: readonly PartedText[]): void {
  for (const text of texts) {
    sortHolders([text.choose()]);
    text.join();
  }
}

/** The steps that need the whole tree: spreading ids, and then, with all masking done, ordering. */
export function finishTree(
  walked: Node,
  holders: readonly Holder[],
  placeholders: Placeholders,
  texts: readonly PartedText[],
): { root: Node; spreader?: Spreader } {
  const wanted = placeholders.unify();
  const spreader = wanted.size > 0 ? new Spreader(wanted) : undefined;
  if (spreader) for (const holder of holders) spreader.inHolder(holder);
  const root = spreader ? spreader.inLeaf(walked) : walked;
  sortTexts(texts);
  const sorted = sortHolders(holders);
  if (sorted.length + texts.length > 0 && placeholders.hasNumbered) {
    breakTies(root, [...texts.map((text) => text.sorted), ...sorted]);
    for (const text of texts) text.join();
  }
  return { root, spreader };
}

/** Counts how often each placeholder stands in a tree. */
export function countPlaceholders(root: Node): void {
  const stack = [root];
  while (stack.length > 0) {
    const node = stack.pop();
    if (isPrimitive(node)) continue;
    if (!('children' in node)) {
      for (const placeholder of placeholdersIn(node)) placeholder.count++;
      continue;
    }
    for (let at = 0; at < node.children.length; at++) {
      const key = node.kind === 'branch' ? node.keys?.[at].node : undefined;
      if (key !== undefined) for (const placeholder of placeholdersIn(key)) placeholder.count += 2;
      if (!isPrimitive(node.children[at])) stack.push(node.children[at]);
    }
  }
}
