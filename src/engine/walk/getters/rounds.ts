import { cached } from '../../../platform/support/shared.js';
import { finishTree } from '../../tree/finish.js';
import { type Branch, type Delegated, type Holder, isPrimitive, type Node } from '../../tree/nodes.js';
import { runsOf } from '../../tree/order/ties.js';
import type { Placeholders } from '../../tree/placeholders.js';
import { identityOf } from '../frame.js';
import type { PutOff } from './once.js';

function isSorted(holder: Holder): holder is Branch {
  return holder.kind === 'branch' && holder.sorting !== undefined;
}

/** The rounds of one walk of what was put off. */
export class Rounds {
  /** The holders of each round. A later round lies inside an earlier one. */
  private readonly rounds: Holder[][] = [];
  /** What has to be sorted to order the next round: as a rule, only what the last one walked. */
  private roots: Node[] = [];
  private openRounds = 0;
  /** Whether some items are alike so far. What a later round adds may tell them apart, so they stay open. */
  private hasTies = false;

  /** @param preview the first levels of a value, to tell apart the items that are alike without it */
  constructor(
    private readonly placeholders: Placeholders,
    private readonly preview: (value: PutOff) => Node,
  ) {}

  /** @param roots what the round walked, in printed order */
  add(roots: Node[], holders: Holder[]): void {
    this.rounds.unshift(holders);
    if (this.hasTies) this.openRounds++;
    else [this.roots, this.openRounds] = [roots, 1];
  }

  /** Inner collections come before the ones that hold them. */
  holders(count?: number): Holder[] {
    return this.rounds.slice(0, count).flat();
  }

  inPrintedOrder(waiting: readonly PutOff[]): readonly PutOff[] {
    const holders = this.holders(this.openRounds);
    if (waiting.length < 2 || !holders.some(isSorted)) return waiting;
    const root: Delegated = { kind: 'delegated', children: this.roots, contexts: [], indexes: [], draft: '' };
    const sortAndFindTies = (): boolean => {
      finishTree(root, holders, this.placeholders, []);
      const sorted = holders.filter(isSorted);
      for (const branch of sorted) branch.sorting!.ties = undefined;
      return sorted.some((branch) => runsOf(branch).size > 0);
    };
    if ((this.hasTies = sortAndFindTies())) {
      const previews = new Map<unknown, Node>();
      for (const value of waiting)
        value.node.children = [cached(previews, identityOf(value.opening.place), () => this.preview(value))];
      this.hasTies = sortAndFindTies();
      for (const { node } of waiting) node.children = [];
    }
    return inOrderOf(root, waiting);
  }
}

function inOrderOf(root: Node, waiting: readonly PutOff[]): PutOff[] {
  const byNode = new Map<Node, PutOff>(waiting.map((value) => [value.node, value]));
  const ordered: PutOff[] = [];
  for (const stack: Node[] = [root]; stack.length > 0;) {
    const node = stack.pop();
    if (isPrimitive(node) || !('children' in node)) continue;
    if (byNode.has(node)) ordered.push(byNode.get(node)!);
    for (let at = node.children.length - 1; at >= 0; at--)
      stack.push(node.children[at], node.kind === 'branch' && node.keys?.[at].node);
  }
  return ordered;
}
