// The items of an old and a new collection go in. Out come the pairs that are the same item, found by their content.
import { cached } from '../../platform/support/shared.js';
import type { TreeNode } from '../stored/tree.js';
import { type BothSides, likenessOf } from './likeness.js';
import { alikePairs, commonPairs, eachGap, indexes, longestRising, type Pair, pairEqual } from './sequences.js';

/** Below this, two items that stand in different places are different items. */
const ALIKE = 0.4;

class ItemMatcher {
  readonly pairs: Pair[] = [];
  private readonly takenOld = new Set<number>();
  private readonly takenNew = new Set<number>();

  constructor(
    private readonly olds: readonly TreeNode[],
    private readonly news: readonly TreeNode[],
    private readonly sides: BothSides,
    private readonly areKeysAlike: (old: TreeNode, now: TreeNode) => boolean,
  ) {}

  match(): void {
    const { olds, news, sides } = this;
    const contentsOf = (nodes: readonly TreeNode[], side: BothSides['old']): (string | number)[] =>
      nodes.map((node) => (node.key === '' ? side.valueOf(node) : side.plain(node.key) + side.valueOf(node)));
    const [a, b] = [contentsOf(olds, sides.old), contentsOf(news, sides.now)];
    const equal = pairEqual(a, b, indexes(0, a.length), indexes(0, b.length));
    // If items repeat, which of them is gone matters: the wrong one would look like a new order.
    const hasRepeats = new Set(a).size < a.length || new Set(b).size < b.length;
    if (!hasRepeats || (equal.length === a.length && equal.length === b.length)) this.take(equal);
    else this.takeAmongRepeats(a, b);
    this.matchByTraits();
    this.matchInGaps();
  }

  private takeAmongRepeats(a: readonly (string | number)[], b: readonly (string | number)[]): void {
    const common = commonPairs(a, b);
    const inPlace = a.length === b.length ? indexes(0, a.length).filter((at) => a[at] === b[at]) : [];
    // One of several equal items has changed, or two have swapped places. No run of them has shifted.
    this.take(
      a.length === b.length && inPlace.length >= common.length - 1 ? inPlace.map((at): Pair => [at, at]) : common,
    );
    this.take(pairEqual(a, b, this.freeOld(), this.freeNew()));
  }

  private take(pairs: readonly Pair[]): void {
    for (const pair of pairs) {
      this.pairs.push(pair);
      this.takenOld.add(pair[0]);
      this.takenNew.add(pair[1]);
    }
  }

  private freeOld(start = 0, end = this.olds.length): number[] {
    return indexes(start, end).filter((at) => !this.takenOld.has(at));
  }

  private freeNew(start = 0, end = this.news.length): number[] {
    return indexes(start, end).filter((at) => !this.takenNew.has(at));
  }

  private likeness(old: number, now: number): number {
    return this.areKeysAlike(this.olds[old], this.news[now])
      ? likenessOf(this.olds[old], this.news[now], this.sides)
      : 0;
  }

  /** A trait that only one old item has points to it. So this takes linear time, also for a long list in a new order. */
  private matchByTraits(): void {
    const [olds, news] = [this.freeOld(), this.freeNew()];
    if (olds.length === 0 || news.length === 0) return;
    const owners = new Map<string, number>();
    for (const at of olds)
      for (const trait of this.sides.old.traitsOf(this.olds[at])) owners.set(trait, owners.has(trait) ? -1 : at);
    const offers: { pair: Pair; likeness: number }[] = [];
    news.forEach((now, position) => {
      const votes = new Map<number, number>();
      for (const trait of this.sides.now.traitsOf(this.news[now])) {
        const owner = owners.get(trait) ?? -1;
        if (owner >= 0) votes.set(owner, (votes.get(owner) ?? 0) + 1);
      }
      const likeliest = [...votes].sort((x, y) => y[1] - x[1]).slice(0, 3);
      const inPlace = olds.length === news.length && votes.size > 0 ? olds[position] : undefined;
      for (const old of new Set([inPlace ?? [], ...likeliest.map(([owner]) => owner)].flat())) {
        const likeness = this.likeness(old, now) + (old === inPlace ? 0.01 : 0);
        if (likeness >= ALIKE) offers.push({ pair: [old, now], likeness });
      }
    });
    for (const { pair } of offers.sort((x, y) => y.likeness - x.likeness))
      if (!this.takenOld.has(pair[0]) && !this.takenNew.has(pair[1])) this.take([pair]);
  }

  /** What is left is paired only with what stands between the same neighbours. */
  private matchInGaps(): void {
    const anchors = longestRising(this.pairs.toSorted((x, y) => x[1] - y[1]));
    const isAlone = this.pairs.length === 0;
    eachGap(anchors, [this.olds.length, this.news.length], (oldStart, oldEnd, start, end) => {
      const [olds, news] = [this.freeOld(oldStart, oldEnd), this.freeNew(start, end)];
      const isOneForOne = olds.length === news.length;
      const weigh = (old: number, now: number): number => {
        const [a, b, likeness] = [this.olds[old], this.news[now], this.likeness(old, now)];
        if (likeness >= ALIKE || !this.areKeysAlike(a, b)) return likeness;
        if (a.form === 'element' && b.form === 'element' && a.text === b.text) return likeness + 0.01;
        return isOneForOne && mayStandFor(a, b, isAlone || likeness > 0) ? likeness + 0.01 : 0;
      };
      this.take(alikePairs(olds, news, weigh));
    });
  }
}

/** Whether an item is the one before it with other values, and not another item. */
function mayStandFor(old: TreeNode, now: TreeNode, isLikely: boolean): boolean {
  if (old.form === 'leaf' || now.form === 'leaf') return old.form !== 'element' && now.form !== 'element';
  if (old.form !== now.form || old.form === 'element') return false;
  const keys = new Set(old.children.map(({ key }) => key));
  const isSmall = old.children.length < 2 || now.children.length < 2;
  return (isLikely || isSmall || old.form === 'list') && (isSmall || now.children.some(({ key }) => keys.has(key)));
}

/** The pairs may cross, where the order has changed. */
export function matchItems(
  olds: readonly TreeNode[],
  news: readonly TreeNode[],
  sides: BothSides,
  areKeysAlike: (old: TreeNode, now: TreeNode) => boolean,
): Pair[] {
  if (olds.length === 0 || news.length === 0) return [];
  const matcher = new ItemMatcher(olds, news, sides, areKeysAlike);
  matcher.match();
  return matcher.pairs;
}

/** The items that have a twin, and so say little about which id is which. */
export function twinsAmong(nodes: readonly TreeNode[], side: BothSides['old']): Set<TreeNode> {
  const byValue = new Map<number, TreeNode[]>();
  for (const node of nodes) cached(byValue, side.valueOf(node), () => []).push(node);
  return new Set([...byValue.values()].filter(({ length }) => length > 1).flat());
}
