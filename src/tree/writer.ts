import type { Layout } from './layout.js';
import {
  type Branch,
  type Foreign,
  isPrimitive,
  type Key,
  type Node,
  type Placeholder,
  resolve,
  spell,
} from './nodes.js';
import { orderByNumbers } from './ties.js';

/** Turns a tree into text, byte for byte as the runner lays values out. */
export class Writer {
  /** Vitest's `maxOutputLength`: the characters written so far at each depth. */
  private readonly spent: number[] = [];
  private isOverBudget = false;

  constructor(
    private readonly layout: Layout,
    private readonly writePlaceholder: (placeholder: Placeholder) => string,
    private readonly budget = Infinity,
  ) {}

  write(node: Node, indentation: string, depth: number): string {
    let text: string;
    if (isPrimitive(node)) text = this.layout.primitive(node);
    else if (node.kind === 'branch') text = this.branch(node, indentation, depth + 1);
    else text = this.leaf(node);
    if (this.budget !== Infinity) this.spend(text, depth);
    return text;
  }

  private leaf(node: Exclude<Node & object, Branch>): string {
    const { quote, escape } = this.layout;
    switch (node.kind) {
      case 'text':
        return node.isQuoted
          ? quote + spell(node, this.writePlaceholder, escape) + quote
          : spell(node, this.writePlaceholder);
      case 'placeholder':
        return this.writePlaceholder(resolve(node));
      case 'verbatim':
        return node.text;
      case 'foreign':
        return this.foreign(node);
    }
  }

  private foreign({ children, settings }: Foreign): string {
    let text = '';
    for (let index = 0; index < children.length; index++) {
      const { layout = this.layout, indentation = '', depth = 0 } = settings[index] ?? {};
      const isOwn = layout === this.layout && this.budget === Infinity;
      text += (isOwn ? this : new Writer(layout, this.writePlaceholder)).write(children[index], indentation, depth);
    }
    return text;
  }

  private branch(branch: Branch, indentation: string, depth: number): string {
    const { style, children } = branch;
    if (this.isOverBudget) return style.collapsed;
    if (children.length === 0) return style.open + style.close;
    const { config } = this.layout;
    const inner = indentation + config.indent;
    const between = `,${config.spacingInner}${inner}`;
    const count =
      style.arrow === ': ' && !this.layout.isVitest5 ? children.length : Math.min(children.length, config.maxWidth);
    let text = style.open + config.spacingOuter + inner;
    for (let index = 0; index < count; index++) {
      if (branch.sorting?.ties) this.settleTie(branch, index);
      if (index > 0) text += between;
      if (branch.keys) text += this.key(branch.keys[index], style.arrow!, inner, depth);
      text += this.write(children[index], inner, depth);
    }
    if (count < children.length)
      text += (count > 0 ? between : '') + this.ellipsis(children.length - count + branch.unvisited);
    else if (!config.min) text += ',';
    return text + config.spacingOuter + indentation + style.close;
  }

  private key(key: Key, arrow: string, indentation: string, depth: number): string {
    const node = key.node === undefined ? (key.name as string) : key.node;
    const isBare = typeof node === 'string' && arrow === ': ' && this.layout.printsBare(node);
    return (isBare ? node : this.write(node, indentation, depth)) + arrow;
  }

  private settleTie(branch: Branch, index: number): void {
    const ties = branch.sorting!.ties!;
    if (ties.at(-1)?.start === index) orderByNumbers(branch, ties.pop()!);
  }

  private ellipsis(count: number): string {
    return this.layout.isVitest5 ? `…(${count})` : '…';
  }

  private spend(text: string, depth: number): void {
    this.spent[depth] = (this.spent[depth] ?? 0) + text.length;
    if (this.spent[depth] > this.budget) this.isOverBudget = true;
  }
}
