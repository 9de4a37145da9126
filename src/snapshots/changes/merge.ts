// A delta and a choice of its edits go in, and a tree comes out that has the chosen ones and is otherwise the old one.
import { compareText } from '../../platform/support/text.js';
import type { Tree, TreeNode } from '../stored/tree.js';
import { sortKeyOf } from './compareTrees.js';
import type { Child, Delta, Slot, Wrapper } from './delta.js';
import type { Choice } from './edit.js';
import type { Ids } from './ids.js';

interface Merged {
  readonly node: TreeNode;
  readonly wrappers: readonly TreeNode[];
}

/** Puts what only the other side has after the child that it follows there. */
function inOrderOf(side: 'old' | 'now', slots: readonly Slot[]): Slot[] {
  const other = side === 'old' ? 'now' : 'old';
  const sorted = (own: 'old' | 'now'): Slot[] =>
    slots.filter((slot) => slot[own]).sort((a, b) => a[own]!.position - b[own]!.position);
  const followers = new Map<Slot | undefined, Slot[]>([[undefined, []]]);
  let last: Slot | undefined;
  for (const slot of sorted(other)) {
    if (slot[side]) followers.set((last = slot), []);
    else followers.get(last)!.push(slot);
  }
  return [...followers.get(undefined)!, ...sorted(side).flatMap((slot) => [slot, ...(followers.get(slot) ?? [])])];
}

/** Puts each run of children back into the wrapper that they share. */
function nested(children: readonly Merged[], level = 0): TreeNode[] {
  const nodes: TreeNode[] = [];
  for (let at = 0, end = 1; at < children.length; at = end++) {
    const wrapper = children[at].wrappers[level] as TreeNode | undefined;
    while (wrapper && children[end]?.wrappers[level] === wrapper) end++;
    const attributes = wrapper?.children.filter(({ key }) => key !== '') ?? [];
    nodes.push(
      wrapper
        ? { ...wrapper, children: [...attributes, ...nested(children.slice(at, end), level + 1)] }
        : children[at].node,
    );
  }
  return nodes;
}

export class Merger {
  private readonly oldWrappers = new Map<Wrapper, TreeNode>();

  constructor(
    private readonly isKept: Choice,
    private readonly ids: Ids,
    private readonly now: Tree,
  ) {}

  /** With a wrapper put back but not what came with it, there can be several. */
  roots(slots: readonly Slot[]): TreeNode[] {
    return this.children({ slots });
  }

  /** What comes from the old tree gets the new one's numbers. */
  private restored(node: TreeNode): TreeNode {
    const { ids } = this;
    if (!ids.exist) return node;
    const [key, text, name] = [
      ids.translated(node.key),
      ids.translated(node.text),
      node.name && ids.translated(node.name),
    ];
    return { ...node, key, name, text, children: node.children.map((child) => this.restored(child)) };
  }

  private pair(old: TreeNode, now: TreeNode, delta: Delta | undefined): TreeNode {
    if (delta === undefined) return now;
    const { isKept, ids } = this;
    const { key, name } = delta.key && !isKept(delta.key) ? this.restored({ ...old, children: [] }) : now;
    if (delta.whole) return { ...(isKept(delta.whole) ? now : this.restored(old)), key, name };
    let text = delta.head && !isKept(delta.head) ? old.text : now.text;
    if (delta.hunks) {
      let from = 0;
      text = '';
      for (const { start, end, before } of delta.hunks.filter(({ edit }) => !isKept(edit))) {
        text += now.text.slice(from, start) + ids.translated(before);
        from = end;
      }
      text += now.text.slice(from);
    }
    const children = delta.slots ? this.children(delta) : now.children;
    if (!delta.isSorted) return { ...now, key, name, text, children };
    const keys = new Map(children.map((child) => [child, sortKeyOf(child, now, this.now, ids)]));
    return { ...now, key, name, text, children: children.toSorted((a, b) => compareText(keys.get(a)!, keys.get(b)!)) };
  }

  private children({ slots, order }: Delta): TreeNode[] {
    const merged: Merged[] = [];
    for (const { old, now, edit, delta } of inOrderOf(order && !this.isKept(order) ? 'old' : 'now', slots!)) {
      if (edit && this.isKept(edit) !== (now !== undefined)) continue;
      const node = old && now ? this.pair(old.node, now.node, delta) : (now?.node ?? this.restored(old!.node));
      merged.push({ node, wrappers: this.wrappersOf(old, now) });
    }
    return nested(merged);
  }

  private wrappersOf(old: Child | undefined, now: Child | undefined): TreeNode[] {
    const { isKept, oldWrappers } = this;
    const back = (old?.wrappers ?? []).filter(({ edit }) => !isKept(edit));
    for (const wrapper of back) if (!oldWrappers.has(wrapper)) oldWrappers.set(wrapper, this.restored(wrapper.node));
    const kept = (now?.wrappers ?? []).filter(({ edit }) => isKept(edit));
    return [...back.map((wrapper) => oldWrappers.get(wrapper)!), ...kept.map(({ node }) => node)];
  }
}
