// The tree of one walk goes in, and comes out as JSON that holds what printed and nothing else.
import { SHADOW_HEADING } from '../../../engine/tree/layout.js';
import {
  type Branch,
  isPrimitive,
  isString,
  type Key,
  keyNode,
  type Node,
  type Placeholder,
  placeholdersIn,
  spell,
} from '../../../engine/tree/nodes.js';
import { writeTree } from '../../../engine/tree/write/text.js';
import { SHADOW_ROOT } from '../../../engine/walk/kinds/element.js';
import type { View } from '../../../engine/walk/view.js';
import { cached } from '../../../platform/support/shared.js';
import type { Shape } from '../protocol.js';

function nameOf({ style }: Branch): string {
  return style.form === 'element' ? style.open.slice(1) : style.open.slice(0, -1).trim();
}

/** It prints among its host's children, but a selector reaches it by name. */
function isShadowRoot(node: Node): boolean {
  return !isPrimitive(node) && node.kind === 'branch' && node.style.open.endsWith(SHADOW_HEADING.open);
}

export function shapeOf({ tree, layout }: View): Shape {
  const numbers = new Map<Placeholder, number>();
  let count = 0;
  const token = (placeholder: Placeholder): string => {
    if (!placeholder.plain.startsWith('<')) return placeholder.plain;
    // Two masked keys must not become one.
    const mark = placeholder.numbered ? `#${cached(numbers, placeholder, () => numbers.size + 1)}` : ++count;
    return `\uE000${placeholder.label}\uE001${mark}\uE002`;
  };
  const textOf = (node: Node): string => writeTree(node, { layout, indentation: '', depth: 0 }, token);
  const keyShape = (key: Key, node: Node): Shape | null => {
    if (key.isChild) return isShadowRoot(node) ? SHADOW_ROOT : null;
    // A selector goes by the real name, also where `rename` prints another.
    const isMasked =
      typeof key.name !== 'string' ||
      placeholdersIn(keyNode(key)).length > 0 ||
      (isString(key.node) && typeof key.node !== 'string');
    return isMasked ? shape(keyNode(key)) : key.name;
  };
  const shape = (node: Node): Shape => {
    if (isPrimitive(node)) {
      const isJson = node === null || typeof node === 'string' || typeof node === 'boolean' || Number.isFinite(node);
      return isJson && !Object.is(node, -0) ? (node as Shape) : { leaf: 'primitive', text: layout.primitive(node) };
    }
    if (node.kind === 'text' && (node.form === 'quoted' || node.form === 'html')) return spell(node, token);
    if (node.kind === 'delegated' && node.indexes.length > 0) {
      const { children, indexes } = node;
      return {
        parts: children.map((child, at) => (indexes[at] === undefined ? textOf(child) : [indexes[at], shape(child)])),
      };
    }
    if (node.kind !== 'branch' || node.style.why !== undefined) return { leaf: 'unquoted', text: textOf(node) };
    return {
      form: node.style.form,
      name: nameOf(node),
      isSorted: node.sorting !== undefined && node.style.form !== 'object',
      keys: node.keys ? node.children.map((child, at) => keyShape(node.keys![at], child)) : [],
      items: node.children.map(shape),
    };
  };
  return shape(tree);
}
