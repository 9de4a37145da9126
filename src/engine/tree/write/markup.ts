import { SHADOW_HEADING } from '../layout.js';
import { type Branch, isPrimitive, isString, type Key, keyNode, type Node, spell } from '../nodes.js';
import { settleTieAt } from '../order/ties.js';
import type { Margin, Pen } from './pen.js';

export function escapeHtml(text: string): string {
  return text.includes('<') || text.includes('>') ? text.replaceAll('<', '&lt;').replaceAll('>', '&gt;') : text;
}

/** A string's text with no quotes. Any other node has none. */
function unquoted({ writePlaceholder }: Pen, node: Node, escape?: (text: string) => string): string | undefined {
  if (typeof node === 'string') return escape ? escape(node) : node;
  return isString(node) ? spell(node, writePlaceholder, escape) : undefined;
}

function isEmptyText(node: Node): boolean {
  return !isPrimitive(node) && node.kind === 'text' && node.form === 'html' && node.raw === '';
}

/** Any value but a string stands in braces, and on lines of its own if it has several. */
function writeAttribute(pen: Pen, key: Key, node: Node, margin: Margin, depth: number): void {
  const { spacingInner, spacingOuter } = pen.layout.config;
  pen.out.add(`${spacingInner}${margin.indentation}${unquoted(pen, keyNode(key))}=`);
  if (isString(node) || (key.isText && !isPrimitive(node) && node.kind === 'delegated'))
    return pen.write(node, pen.inside(margin), depth);
  const text = pen.textOf(node, pen.inside(margin), depth);
  pen.out.add(text.includes('\n') ? `{${margin.first}${text}${spacingOuter}${margin.indentation}}` : `{${text}}`);
}

/** An element whose children are being written. */
interface Open {
  readonly branch: Branch;
  readonly margin: Margin;
  readonly depth: number;
  index: number;
}

/** Writes a start tag, or all of an element that has no children. */
function start(pen: Pen, branch: Branch, margin: Margin, depth: number): Open | undefined {
  const { style, children, keys } = branch;
  const { min, spacingOuter } = pen.layout.config;
  pen.out.add(style.open);
  if (style.open === SHADOW_HEADING.open) return { branch, margin, depth: depth - 1, index: 0 };
  let index = 0;
  for (; index < children.length && !keys![index].isChild; index++) {
    settleTieAt(branch, index);
    writeAttribute(pen, keys![index], children[index], pen.inside(margin), depth);
  }
  if (index > 0) pen.out.add(spacingOuter + margin.indentation);
  // With no white space around them, empty texts are as no children at all.
  if (index === children.length || (min && children.slice(index).every(isEmptyText)))
    return void pen.out.add(index > 0 && !min ? '/>' : ' />');
  pen.out.add('>');
  return { branch, margin, depth, index };
}

/** Writes an element as the runners' serializers do. It keeps its own stack, so that depth costs no call stack. */
export function writeElement(pen: Pen, root: Branch, rootMargin: Margin, rootDepth: number): void {
  const stack: Open[] = [];
  for (let open = start(pen, root, rootMargin, rootDepth); open !== undefined;) {
    const { branch, margin, depth }: Open = open;
    if (open.index === branch.children.length) {
      if (branch.style.open !== SHADOW_HEADING.open)
        pen.out.add(pen.layout.config.spacingOuter + margin.indentation + branch.style.close);
      open = stack.pop();
      continue;
    }
    settleTieAt(branch, open.index);
    const child: Node = branch.children[open.index++];
    pen.out.add(margin.first);
    if (!isPrimitive(child) && child.kind === 'branch' && child.style.form === 'element' && !pen.isCounting) {
      const inner: Open | undefined = start(pen, child, pen.inside(margin), depth + 1);
      if (inner) stack.push(open);
      open = inner ?? open;
      continue;
    }
    const text = unquoted(pen, child, escapeHtml);
    if (text === undefined) pen.write(child, pen.inside(margin), depth);
    else pen.out.add(text);
  }
}
