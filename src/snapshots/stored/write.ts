// A tree goes in, and its text comes out. Keys and leaves are copied as they were read. Only what stands between them
// is written anew, so that a node can move to another level.
import { closerOf } from './keys.js';
import type { Layout, Tree, TreeNode } from './tree.js';

function writeAttribute(node: TreeNode, layout: Layout, margin: string): string {
  if (node.form === 'leaf') return node.key + node.text;
  const inner = margin + layout.indent;
  const value = writeNode(node, layout, inner);
  return node.children.length > 0 ? `${node.key}{${inner}${value}${margin}}` : `${node.key}{${value}}`;
}

function writeElement({ text: tag, children }: TreeNode, layout: Layout, margin: string): string {
  const inner = margin + layout.indent;
  let [attributes, content] = ['', ''];
  for (const child of children) {
    if (child.key === '') content += inner + writeNode(child, layout, inner);
    else attributes += inner + writeAttribute(child, layout, inner);
  }
  const opening = `<${tag}${attributes && attributes + margin}`;
  if (content !== '') return `${opening}>${content}${margin}</${tag}>`;
  return attributes ? `${opening}/>` : `${opening} />`;
}

/** @param margin a line break, and the indentation of the node's first line */
export function writeNode(node: TreeNode, layout: Layout, margin = '\n'): string {
  const { form, text, children } = node;
  if (form === 'leaf') return text;
  if (form === 'element') return writeElement(node, { ...layout, indent: layout.indent ?? '  ' }, margin);
  if (form === 'parts') return children.map((child) => writeNode(child, layout, margin)).join('');
  const { indent, hasLastComma, space = '' } = layout;
  const inner = indent === undefined ? '' : margin + indent;
  const members = children.map((child) => child.key + writeNode(child, layout, inner));
  if (indent === undefined || members.length === 0) return text + members.join(`,${space}`) + closerOf(text);
  return text + inner + members.join(`,${inner}`) + (hasLastComma ? ',' : '') + margin + closerOf(text);
}

export function writeTree({ root, layout, before, after }: Tree): string {
  return before + writeNode(root, layout) + after;
}
