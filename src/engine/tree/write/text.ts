import type { Layout, PrintContext, Style } from '../layout.js';
import {
  type Branch,
  type Delegated,
  type Holder,
  isPrimitive,
  type Key,
  keyNode,
  MaskedString,
  type Node,
  resolve,
  spell,
} from '../nodes.js';
import { settleTieAt } from '../order/ties.js';
import { escapeHtml, writeElement } from './markup.js';
import { flat, Output } from './output.js';
import type { Margin, Pen, WritePlaceholder } from './pen.js';

/** Turns a tree into text, byte for byte as the runner lays values out. */
class Writer implements Pen {
  /** For Vitest's `maxOutputLength`: the characters written so far at each depth. */
  private readonly spent: number[] = [];
  private isOverBudget = false;
  readonly isCounting: boolean;

  constructor(
    public out: Output,
    readonly layout: Layout,
    readonly writePlaceholder: WritePlaceholder,
    private readonly budget: number,
  ) {
    this.isCounting = budget !== Infinity;
  }

  marginAt(indentation: string): Margin {
    const { indent, spacingInner, spacingOuter, min } = this.layout.config;
    return {
      indentation,
      first: spacingOuter + indentation + indent,
      between: `,${spacingInner}${indentation}${indent}`,
      last: (min ? '' : ',') + spacingOuter + indentation,
      inner: undefined,
    };
  }

  textOf(node: Node, margin: Margin, depth: number): string {
    const { out } = this;
    const own = (this.out = new Output());
    this.write(node, margin, depth);
    this.out = out;
    return own.toString();
  }

  inside(margin: Margin): Margin {
    return (margin.inner ??= this.marginAt(flat(margin.indentation + this.layout.config.indent)));
  }

  write(node: Node, margin: Margin, depth: number): void {
    const { out } = this;
    const start = this.isCounting ? out.length : 0;
    if (isPrimitive(node)) out.add(this.layout.primitive(node));
    else if (node instanceof MaskedString) this.masked(node);
    else if (node.kind === 'branch') this.branch(node, margin, depth + 1);
    else if (node.kind === 'delegated') this.delegated(node, margin);
    else out.add(this.leaf(node));
    if (!this.isCounting) return;
    this.spent[depth] = (this.spent[depth] ?? 0) + out.length - start;
    if (this.spent[depth] > this.budget) this.isOverBudget = true;
  }

  /** Piece by piece, since V8 copies the sum of short strings. */
  private masked({ placeholder }: MaskedString): void {
    const { out, layout } = this;
    out.add(layout.quote);
    out.add(this.writePlaceholder(resolve(placeholder)));
    out.add(layout.quote);
  }

  private leaf(node: Exclude<Node & object, Holder>): string {
    if (node.kind === 'verbatim') return node.text;
    if (node.kind === 'placeholder') return this.writePlaceholder(resolve(node));
    const { quote, escape } = this.layout;
    if (node.form === 'quoted') return quote + spell(node, this.writePlaceholder, escape) + quote;
    const text = spell(node, this.writePlaceholder, node.form === 'plain' ? undefined : escapeHtml);
    return node.form === 'comment' ? `<!--${text}-->` : text;
  }

  private delegated({ children, contexts }: Delegated, margin: Margin): void {
    for (let index = 0; index < children.length; index++) {
      const context = contexts[index];
      const layout = context?.layout ?? this.layout;
      const isAlike = layout === this.layout && !this.isCounting;
      const writer = isAlike ? this : new Writer(this.out, layout, this.writePlaceholder, Infinity);
      writer.write(children[index], context ? writer.marginAt(context.indentation) : margin, context?.depth ?? 0);
    }
  }

  private branch(branch: Branch, margin: Margin, depth: number): void {
    const { out, layout } = this;
    const { style, children } = branch;
    if (this.isOverBudget) return out.add(style.collapsed);
    if (style.form === 'element') return writeElement(this, branch, margin, depth);
    out.add(style.open);
    if (children.length === 0) return out.add(style.close);
    const inner = this.inside(margin);
    const count =
      style.form === 'object' && !layout.isVitest5
        ? children.length
        : Math.min(children.length, layout.config.maxWidth);
    for (let index = 0; index < count; index++) {
      settleTieAt(branch, index);
      const lead = index === 0 ? margin.first : margin.between;
      if (branch.keys) this.key(lead, branch.keys[index], style, inner, depth);
      else out.add(lead);
      this.write(children[index], inner, depth);
    }
    out.add(count < children.length ? this.ellipsis(branch, count, margin) : margin.last);
    out.add(style.close);
  }

  private key(lead: string, key: Key, { arrow, form }: Style, margin: Margin, depth: number): void {
    const { out, layout } = this;
    if (key.node === undefined && arrow === ': ' && layout.hasUsualKeys && !this.isCounting) {
      if (key.lead !== lead) key.label = flat(`${(key.lead = lead)}"${key.name as string}": `);
      return out.add(key.label!);
    }
    out.add(lead);
    const node = keyNode(key);
    if (typeof node === 'string' && form === 'object' && layout.printsBare(node)) out.add(node);
    else this.write(node, margin, depth);
    out.add(arrow!);
  }

  private ellipsis({ children, unvisited }: Branch, count: number, { first, between, indentation }: Margin): string {
    const { isVitest5, config } = this.layout;
    const rest = isVitest5 ? `(${children.length - count + unvisited})` : '';
    return `${count === 0 ? first : between}…${rest}${config.spacingOuter}${indentation}`;
  }
}

export function writeTree(
  node: Node,
  { layout, indentation, depth }: PrintContext,
  writePlaceholder: WritePlaceholder,
  budget = Infinity,
): string {
  const out = new Output();
  const writer = new Writer(out, layout, writePlaceholder, budget);
  writer.write(node, writer.marginAt(indentation), depth);
  return out.toString();
}
