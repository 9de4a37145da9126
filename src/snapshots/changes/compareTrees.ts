// Two trees go in, and their differences come out, as a delta and as a list of edits.
import { compareText } from '../../platform/support/text.js';
import type { Tree, TreeNode } from '../stored/tree.js';
import { writeNode } from '../stored/write.js';
import type { Child, Delta, Slot, Wrapper } from './delta.js';
import type { Trail } from './edit.js';
import { Edits, type Spot } from './edits.js';
import { asStored, type Ids, withoutAnyNumbers } from './ids.js';
import { twinsAmong } from './items.js';
import { LeafComparer } from './leaves.js';
import { type BothSides, Contents } from './likeness.js';
import { matchChildren } from './members.js';
import type { Pair } from './sequences.js';
import { isMasked, isPrivatePart, secretNameOf } from './warnings.js';
import { contentOf, wrappersAmong } from './wrappers.js';

const NO_WRAPPERS: readonly Wrapper[] = [];
const NO_NODES: ReadonlySet<TreeNode> = new Set();

const ROOT: Spot = { trail: undefined, member: '$', role: 'member', secretName: undefined, weight: 1 };

/** What the printer sorts a child by, where it does. */
export function sortKeyOf(node: TreeNode, parent: TreeNode, { layout }: Tree, ids: Ids): string {
  if (parent.form === 'element' && node.key === '') return '\uffff';
  return ids.withoutNumbers(node.name ?? (node.key === '' ? writeNode(node, layout) : `\uffff${node.key}`));
}

function stepOf({ name, key }: TreeNode, index: number): string | symbol | number {
  if (name !== undefined) return asStored(name);
  return key.startsWith('Symbol(') ? Symbol(key.slice('Symbol('.length, key.lastIndexOf(')'))) : index;
}

export class TreeComparer {
  readonly edits: Edits;
  hasWrappers = false;
  private readonly leaves: LeafComparer;
  private readonly sides: BothSides;

  /**
   * @param knowsIds Whether it is settled which old id is which new one. If not, ids are equal whatever their numbers,
   * and each two that stand in the same place are a vote for that.
   */
  constructor(
    private readonly old: Tree,
    private readonly now: Tree,
    private readonly ids: Ids,
    private readonly knowsIds: boolean,
    private readonly findsWrappers: boolean,
  ) {
    const [numbers, blind] = [
      new Map<string, number>(),
      (text: string): string => (ids.areText ? withoutAnyNumbers(text) : ids.withoutNumbers(text)),
    ];
    this.edits = new Edits(old, now, ids);
    this.leaves = new LeafComparer(this.edits, ids, knowsIds);
    this.sides = {
      old: new Contents(numbers, knowsIds ? (text) => ids.translated(text) : blind),
      now: new Contents(numbers, knowsIds ? (text) => text : blind),
    };
  }

  /** The root is the only child of nothing, since an element may have been put around it. */
  compare(): readonly Slot[] {
    const [old, now] = [this.old.root, this.now.root];
    if (old.form === 'element' && now.form === 'element') {
      const slots = this.wrappedRoot(old, now);
      if (slots) return slots;
    }
    const child = (node: TreeNode): Child => ({ node, trail: undefined, position: 0, wrappers: NO_WRAPPERS });
    return [{ old: child(old), now: child(now), delta: this.values(old, now, ROOT) }];
  }

  private wrappedRoot(old: TreeNode, now: TreeNode): readonly Slot[] | undefined {
    const [oldWrappers, wrappers] = this.wrappersIn([old], [now]);
    if (oldWrappers.size + wrappers.size === 0) return undefined;
    const holder = (node: TreeNode): TreeNode => ({ ...node, text: '', children: [node] });
    return this.children(holder(old), holder(now), ROOT, true)?.slots;
  }

  private values(old: TreeNode, now: TreeNode, spot: Spot): Delta | undefined {
    const { edits, ids } = this;
    if (old.form === 'leaf' && now.form === 'leaf') return this.leaves.compare(old, now, spot);
    if (
      !ids.exist &&
      old.end - old.start === now.end - now.start &&
      ids.old.slice(old.start, old.end) === ids.now.slice(now.start, now.end)
    )
      return undefined;
    // One member of many objects may go, and be the last of some. Any other emptying is one edit.
    const isEmptied =
      now.children.length === 0 && old.children.length > Number(old.form === 'object') && old.form !== 'element';
    if (old.form !== now.form || isEmptied) return { whole: edits.changed(old, now, spot) };
    const head = old.text === now.text ? undefined : edits.retyped(old, now, spot);
    const delta = this.children(old, now, spot, false);
    return head ? { ...delta, head } : delta;
  }

  private spotOf(child: Child, parent: TreeNode, outer: Spot, isTwin = false): Spot {
    const { node, trail } = child;
    const secretName = isPrivatePart(node, parent) ? 'secret' : secretNameOf(node, outer.secretName);
    // Of two ids that were equal, the one named `id` is the one that stayed.
    const weight = outer.weight * (isTwin ? 0.01 : 1) * (node.name === 'id' || node.name === '_id' ? 1.01 : 1);
    if (node.name !== undefined && this.ids.in(node.name).length === 0)
      return { trail, member: node.name, role: parent.form === 'element' ? 'attribute' : 'member', secretName, weight };
    if (node.form === 'element') return { trail, member: `<${node.text}>`, role: 'item', secretName, weight };
    if (parent.form === 'element') return { trail, member: `<${parent.text}>`, role: 'text', secretName, weight };
    return { trail, member: outer.member, role: parent.form === 'parts' ? 'text' : 'item', secretName, weight };
  }

  private wrappersIn(olds: readonly TreeNode[], news: readonly TreeNode[]): ReadonlySet<TreeNode>[] {
    const { old, now } = this.sides;
    if (!this.findsWrappers) return [NO_NODES, NO_NODES];
    const wrappers = wrappersAmong(news, now, olds, old);
    return [wrappers.size > 0 ? NO_NODES : wrappersAmong(olds, old, news, now), wrappers];
  }

  /** Lists a node's children, with those of each wrapper in its place. */
  private listed(
    parent: TreeNode,
    spot: Spot,
    wrappers: ReadonlySet<TreeNode>,
    position: number | undefined,
    isRoot: boolean,
  ): Child[] {
    const children: Child[] = [];
    const add = (nodes: readonly TreeNode[], before: Trail, around: readonly Wrapper[]): void => {
      let index = 0;
      for (const node of nodes) {
        const trail = isRoot && around.length === 0 ? undefined : { step: stepOf(node, index), before };
        if (parent.form !== 'element' || node.key === '') index++;
        if (!wrappers.has(node)) {
          children.push({ node, trail, position: children.length, wrappers: around });
          continue;
        }
        const edit = this.edits.wrapped(node, { ...spot, trail }, position ?? node.start, position === undefined);
        this.hasWrappers = true;
        add(contentOf(node), trail, [...around, { node, edit }]);
      }
    };
    add(parent.children, spot.trail, NO_WRAPPERS);
    return children;
  }

  private children(old: TreeNode, now: TreeNode, spot: Spot, isRoot: boolean): Delta | undefined {
    const { edits, ids } = this;
    const [oldWrappers, wrappers] =
      now.form === 'element' ? this.wrappersIn(contentOf(old), contentOf(now)) : [NO_NODES, NO_NODES];
    const [olds, news] = [
      this.listed(old, spot, oldWrappers, now.start, isRoot),
      this.listed(now, spot, wrappers, undefined, isRoot),
    ];
    const { pairs, renamed } = matchChildren(
      olds.map(({ node }) => node),
      news.map(({ node }) => node),
      this.sides,
      ids,
    );
    const items =
      ids.exist && !this.knowsIds && now.form !== 'element'
        ? old.children.filter(({ key }) => key === '' || key.includes('<'))
        : [];
    const twins = items.length > 1 ? twinsAmong(items, this.sides.old) : NO_NODES;
    const slots: Slot[] = [];
    const pair = ([i, j]: Pair, isRenamed: boolean): void => {
      const [a, b] = [olds[i].node, news[j].node];
      const isSame =
        !isRenamed &&
        a.form === 'leaf' &&
        b.form === 'leaf' &&
        a.text === b.text &&
        !(ids.exist && (a.text.includes('>') || a.key.includes('>')));
      const delta = isSame ? undefined : this.member(a, b, this.spotOf(news[j], now, spot, twins.has(a)), isRenamed);
      slots.push({ old: olds[i], now: news[j], delta });
    };
    for (const own of pairs) pair(own, false);
    for (const own of renamed) pair(own, true);
    const isComplete = slots.length === olds.length && slots.length === news.length;
    if (!isComplete) this.addUnpaired(slots, [olds, news], [old, now], spot);
    const isInOrder = pairs
      .concat(renamed)
      .sort((x, y) => x[1] - y[1])
      .every(([i], at, all) => at === 0 || all[at - 1][0] < i);
    if (isComplete && isInOrder && oldWrappers.size + wrappers.size === 0 && !slots.some(({ delta }) => delta))
      return undefined;
    const isSorted =
      now.form !== 'list' && now.form !== 'parts' && this.isSorted(old, this.old) && this.isSorted(now, this.now);
    // Sorting decides the order, but for children that sort alike, such as an element's content.
    const keyOf = ([, j]: Pair): string => (isSorted ? sortKeyOf(news[j].node, now, this.now, ids) : '');
    const all = isInOrder ? [] : pairs.concat(renamed).sort((x, y) => x[1] - y[1]);
    const isReordered = all.some((own, at) => at > 0 && all[at - 1][0] > own[0] && keyOf(all[at - 1]) === keyOf(own));
    const from = all.map(([i]) => i).filter((i) => now.form !== 'element' || olds[i].node.key === '');
    const first = olds.findIndex(({ node }) => node.key === '' || now.form !== 'element');
    const order = isReordered
      ? edits.reordered(
          old,
          now,
          spot,
          from.map((i) => i - Math.max(0, first)),
        )
      : undefined;
    return { slots, order, isSorted };
  }

  private addUnpaired(slots: Slot[], [olds, news]: Child[][], [old, now]: TreeNode[], spot: Spot): void {
    const paired = new Set(slots.flatMap((slot) => [slot.old, slot.now]));
    const isEmptied = old.form === 'element' ? contentOf(now).length === 0 : now.children.length === 0;
    for (const child of olds.filter((own) => !paired.has(own))) {
      const isLast = isEmptied && (old.form !== 'element' || child.node.key === '');
      slots.push({
        old: child,
        edit: this.edits.removed(child.node, this.spotOf(child, old, spot), now.start, isLast),
      });
    }
    for (const child of news.filter((own) => !paired.has(own)))
      slots.push({ now: child, edit: this.edits.added(child.node, this.spotOf(child, now, spot)) });
  }

  private isSorted(parent: TreeNode, tree: Tree): boolean {
    let last = '';
    return parent.children.every((child) => compareText(last, (last = sortKeyOf(child, parent, tree, this.ids))) <= 0);
  }

  private member(old: TreeNode, now: TreeNode, spot: Spot, isRenamed: boolean): Delta | undefined {
    if (isRenamed) {
      const hasValue = old.form === 'leaf' && now.form === 'leaf' && isMasked(old.text) !== isMasked(now.text);
      const key = this.edits.renamed(old, now, spot, hasValue);
      return hasValue ? { key, whole: key } : { ...this.values(old, now, spot), key };
    }
    const all = { oldStart: 0, oldEnd: old.key.length, start: 0, end: now.key.length };
    const links =
      this.ids.exist && now.key.includes('>') ? this.leaves.links(old.key, now.key, all, spot, now.start) : [];
    const delta = this.values(old, now, spot);
    return links.length > 0 ? { ...delta, key: links[0].edit } : delta;
  }
}
