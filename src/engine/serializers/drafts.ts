import { sieveError } from '../../platform/support/errors.js';
import type { Primitive, PrintContext } from '../tree/layout.js';
import { type Delegated, isPrimitive, type Node, type Placeholder } from '../tree/nodes.js';
import { GIVEN_TO, type Plugin, type Printer } from '../tree/printer.js';
import { writeTree } from '../tree/write/text.js';
import { layoutFor } from './plugins.js';

// Another serializer needs text for the values that it hands back, before numbers are known. So it
// gets a draft in which each placeholder is a run of noncharacters, which survives its escaping.
const MARKER = /\uFDD0([\uFDE0-\uFDE9]{8})\uFDD1/g;
const ZERO = 0xfde0;

/** What calling another serializer needs from the walk. */
export interface Callbacks {
  /** Walks a value that was handed back, as the item at an index, and sorts what it can of it. */
  visit(value: unknown, index: number, context: PrintContext, refs: unknown[], hasCalledToJSON: boolean): Node;
  /** Scrubs the serializer's own text, unless the rules have had their say on it. */
  scan(text: string, isSettled?: boolean): Node;
}

interface Handed {
  readonly node: Exclude<Node, Primitive>;
  readonly index: number;
  readonly context: PrintContext;
  readonly draft: string;
}

function call(
  plugin: Plugin,
  value: unknown,
  { layout, indentation, depth }: PrintContext,
  refs: unknown[],
  printer: Printer,
): string {
  const { config } = layout;
  const inner = indentation + config.indent;
  const printed = plugin.serialize
    ? plugin.serialize(value, config, indentation, depth, refs, printer)
    : plugin.print!(
        value,
        (child) => printer(child, config, indentation, depth, refs),
        (text) => inner + text.replaceAll('\n', () => `\n${inner}`),
        { edgeSpacing: config.spacingOuter, min: config.min, spacing: config.spacingInner },
        config.colors,
      );
  if (typeof printed === 'string') return printed;
  throw sieveError(`another snapshot serializer returned ${typeof printed}. Make it return a string.`);
}

/** `String#indexOf` compares a long needle slowly, so this searches for its head and compares the rest at once. */
function indexOf(text: string, needle: string, from: number): number {
  const head = needle.slice(0, 64);
  let at = text.indexOf(head, from);
  while (at >= 0 && text.slice(at, at + needle.length) !== needle) at = text.indexOf(head, at + 1);
  return at;
}

/** Whether a node is an element, or only wraps one. */
function isElement(node: Node): boolean {
  if (isPrimitive(node)) return false;
  return node.kind === 'delegated'
    ? node.children.some(isElement)
    : node.kind === 'branch' && node.style.form === 'element';
}

/** Calls other serializers, and takes their text apart again. */
export class Drafts {
  private readonly held: Placeholder[] = [];

  print(plugin: Plugin, value: unknown, context: PrintContext, refs: unknown[], walk: Callbacks): Delegated {
    const handed: Handed[] = [];
    let count = 0;
    const printer: Printer = (child, config, indentation, depth, childRefs, hasCalledToJSON = false) => {
      const { layout } = context;
      const inner = {
        layout: config === layout.config ? layout : layoutFor(config, layout.printer),
        indentation,
        depth,
      };
      const index = count++;
      const node = walk.visit(child, index, inner, childRefs, hasCalledToJSON);
      const isDelegated = !isPrimitive(node) && node.kind === 'delegated';
      const draft = isDelegated ? node.draft : writeTree(node, inner, (placeholder) => this.hold(placeholder));
      if (!isPrimitive(node) && draft !== '') handed.push({ node, index, context: inner, draft });
      return draft;
    };
    printer[GIVEN_TO] = plugin;
    return this.takeApart(call(plugin, value, context, refs, printer), handed, walk);
  }

  private hold(placeholder: Placeholder): string {
    const digits = String(this.held.push(placeholder) - 1).padStart(8, '0');
    return `\uFDD0${digits.replace(/\d/g, (digit) => String.fromCharCode(ZERO + Number(digit)))}\uFDD1`;
  }

  /** A draft that the serializer left as it was gives way to its node, which is not scanned twice. */
  private takeApart(draft: string, handed: readonly Handed[], walk: Callbacks): Delegated {
    const children: Node[] = [];
    const contexts: PrintContext[] = [];
    const indexes: number[] = [];
    // Serializers for CSS rename the classes in an element's text. The lines that they leave alone are settled.
    const settled = new Set<string>();
    const addText = (text: string): void => {
      for (const part of settled.size === 0 ? [text] : text.split(/^/m))
        this.addOwnText(part, children, walk, settled.has(part.trim()));
    };
    let from = 0;
    for (const child of handed) {
      const at = indexOf(draft, child.draft, from);
      if (at < 0 && isElement(child.node)) for (const line of child.draft.split('\n')) settled.add(line.trim());
      if (at < 0) continue;
      addText(draft.slice(from, at));
      if ('children' in child.node) indexes[children.length] = child.index;
      contexts[children.push(child.node) - 1] = child.context;
      from = at + child.draft.length;
    }
    addText(draft.slice(from));
    return { kind: 'delegated', children, contexts, indexes, draft };
  }

  private addOwnText(text: string, children: Node[], walk: Callbacks, isSettled: boolean): void {
    let from = 0;
    for (const { 0: marker, 1: digits, index } of text.includes('\uFDD0') ? text.matchAll(MARKER) : []) {
      const placeholder = this.held.at(Number(digits.replace(/./g, (digit) => String(digit.charCodeAt(0) - ZERO))));
      if (placeholder === undefined) continue;
      if (index > from) children.push(walk.scan(text.slice(from, index), isSettled));
      children.push(placeholder);
      from = index + marker.length;
    }
    if (from < text.length) children.push(walk.scan(text.slice(from), isSettled));
  }
}
