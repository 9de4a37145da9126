import type { Branch, Holder, Node } from './nodes.js';
import { sortBranch } from './order/sort.js';
import { breakTies } from './order/ties.js';
import type { Placeholders } from './placeholders.js';
import { Spreader } from './spread.js';

/** Sorts those that ask for it, and returns them. `holders` lists each before the one around it. */
export function sortHolders(holders: readonly Holder[]): Branch[] {
  const sorted: Branch[] = [];
  for (const holder of holders) {
    if (holder.kind === 'delegated' || holder.sorting === undefined || holder.children.length < 2) continue;
    sortBranch(holder, holder.sorting);
    sorted.push(holder);
  }
  return sorted;
}

/** The steps that need the whole tree: spreading ids, and then, with all masking done, ordering. */
export function finishTree(
  walked: Node,
  holders: readonly Holder[],
  placeholders: Placeholders,
): { root: Node; spreader?: Spreader } {
  const wanted = placeholders.unify();
  const spreader = wanted.size > 0 ? new Spreader(wanted) : undefined;
  if (spreader) for (const holder of holders) spreader.inHolder(holder);
  const root = spreader ? spreader.inLeaf(walked) : walked;
  const sorted = sortHolders(holders);
  if (sorted.length > 0 && placeholders.hasNumbered) breakTies(root, sorted);
  return { root, spreader };
}
