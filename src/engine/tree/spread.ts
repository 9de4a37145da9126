import { Finder } from './finder.js';
import {
  type Branch,
  type Holder,
  isPrimitive,
  type Key,
  keyNode,
  type Node,
  type Placeholder,
  Text,
} from './nodes.js';
import { PartedText } from './order/parts.js';
import { settleSpans } from './spans.js';

/** Puts each numbered string's placeholder wherever else that string stands. */
export class Spreader {
  private readonly finder: Finder;
  private readonly cleanKeys = new Set<readonly Key[]>();

  constructor(wanted: ReadonlyMap<string, Placeholder>) {
    this.finder = new Finder(wanted);
  }

  /** Returns the very node where there is nothing to replace. */
  inLeaf(node: Node): Node {
    if (typeof node === 'string') {
      const spans = this.finder.find(node);
      return spans ? new Text(node, settleSpans(spans), 'quoted', undefined) : node;
    }
    if (isPrimitive(node) || node.kind !== 'text') return node;
    if (node instanceof PartedText)
      return Object.assign(node, { pieces: node.pieces.map((piece) => this.inLeaf(piece)) });
    const { raw, exempts } = node;
    const spans = this.finder.find(raw)?.filter(({ placeholder }) => !exempts?.(placeholder.author));
    return spans?.length ? new Text(raw, settleSpans([...node.spans, ...spans]), node.form, exempts) : node;
  }

  inHolder(holder: Holder): void {
    this.inAll(holder.children);
    if (holder.kind === 'delegated') return;
    if (holder.sorting?.by) this.inAll(holder.sorting.by);
    if (holder.keys && !this.cleanKeys.has(holder.keys)) this.inKeys(holder, holder.keys);
  }

  private inAll(nodes: Node[]): void {
    for (let index = 0; index < nodes.length; index++) nodes[index] = this.inLeaf(nodes[index]);
  }

  private inKeys(branch: Branch, keys: readonly Key[]): void {
    const spread = keys.map((key): Key => {
      const node = this.inLeaf(keyNode(key));
      return Object.is(node, keyNode(key)) ? key : { name: key.name, order: key.order, isText: key.isText, node };
    });
    if (spread.every((key, index) => key === keys[index])) return void this.cleanKeys.add(keys);
    branch.keys = spread;
    if (branch.names) branch.sorting ??= { names: branch.names };
  }
}
