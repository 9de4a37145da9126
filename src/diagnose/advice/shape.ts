// The tree of one walk goes in, and comes out as JSON that holds what printed and nothing else.
import { SHADOW_HEADING } from '../../engine/tree/layout.js';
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
} from '../../engine/tree/nodes.js';
import { writeTree } from '../../engine/tree/write/text.js';
import { SHADOW_ROOT } from '../../engine/walk/kinds/element.js';
import type { View } from '../../engine/walk/view.js';
import { isObject } from '../../platform/support/kinds.js';
import { cached } from '../../platform/support/shared.js';

/** A printed value as JSON. In its texts, a token stands for each placeholder. */
export type Shape =
  | string
  | number
  | boolean
  | null
  /** `scrub` reaches an `unquoted` text, such as an error's, but no `verbatim` one, such as a Date's. */
  | { readonly leaf: 'unquoted' | 'verbatim' | 'primitive'; readonly text: string }
  /** What another serializer printed: its own text, and each value that it handed back, with its index. */
  | { readonly parts: readonly (string | readonly [index: number, value: Shape])[] }
  | {
      readonly form: 'object' | 'list' | 'map' | 'element';
      readonly name: string;
      readonly isSorted: boolean;
      /** An element's children have none. */
      readonly keys: readonly (Shape | null)[];
      readonly items: readonly Shape[];
    };

/** Private-use characters around a label, and what tells it from others of that label. `#` marks one with a number. */
export const TOKEN = /\uE000([^\uE001]*)\uE001(#?)\d+\uE002/g;

export function tokenFor(label: string, mark: string): string {
  return `\uE000${label}\uE001${mark}\uE002`;
}

function nameOf({ style }: Branch): string {
  return style.form === 'element' ? style.open.slice(1) : style.open.slice(0, -1).trim();
}

/** It prints among its host's children, but a selector reaches it by name. */
function isShadowRoot(node: Node): boolean {
  return !isPrimitive(node) && node.kind === 'branch' && node.style.open.endsWith(SHADOW_HEADING.open);
}

/** The text behind each token of an `<id>` that the set of rules guessed at. */
export type GuessedIds = Record<string, string>;

/** @param guessed is filled in, for a caller that compares several runs */
export function shapeOf({ tree, layout, session }: View, guessed?: GuessedIds): Shape {
  const numbers = new Map<Placeholder, number>();
  let count = 0;
  const token = (placeholder: Placeholder): string => {
    if (!placeholder.plain.startsWith('<')) return placeholder.plain;
    // Two masked keys must not become one.
    const mark = placeholder.numbered ? `#${cached(numbers, placeholder, () => numbers.size + 1)}` : ++count;
    return tokenFor(placeholder.label, String(mark));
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
    if (node.kind === 'text' || node.kind === 'delegated') return { leaf: 'unquoted', text: textOf(node) };
    if (node.kind !== 'branch' || node.style.why !== undefined) return { leaf: 'verbatim', text: textOf(node) };
    return {
      form: node.style.form,
      name: nameOf(node),
      isSorted: node.sorting !== undefined && node.style.form !== 'object',
      keys: node.keys ? node.children.map((child, at) => keyShape(node.keys![at], child)) : [],
      items: node.children.map(shape),
    };
  };
  const whole = shape(tree);
  for (const [text, placeholder] of guessed ? session.placeholders.unify() : [])
    if (placeholder.label === 'id' && !placeholder.isAskedFor && numbers.has(placeholder))
      guessed![token(placeholder)] = text;
  return whole;
}

/** A Symbol's description, if a key is one. */
export function symbolIn(key: Shape | null): string | undefined {
  return isObject(key) && 'leaf' in key ? /^Symbol\(([^]*)\)$/.exec(key.text)?.[1] : undefined;
}

/** A shape on one line, for a message. */
export function printShape(shape: Shape, isText = false): string {
  const spelled = (text: string): string =>
    text.replace(
      TOKEN,
      (token, label: string, isNumbered: string) =>
        `<${label}${isNumbered && ` ${token.slice(label.length + 3, -1)}`}>`,
    );
  if (typeof shape === 'string') return isText ? spelled(shape) : `"${spelled(shape)}"`;
  if (!isObject(shape)) return String(shape);
  if ('leaf' in shape) return spelled(shape.text);
  if ('parts' in shape)
    return shape.parts.map((part) => (typeof part === 'string' ? spelled(part) : printShape(part[1]))).join('');
  const { form, name, keys, items } = shape;
  const joint = { object: ': ', map: ' => ', element: '=', list: '' }[form];
  const members = items.slice(0, 200).map((item, at) => {
    const key = keys[at] ?? undefined;
    return key === undefined
      ? printShape(item, form === 'element')
      : printShape(key, form === 'element') + joint + printShape(item);
  });
  const count = keys.filter((key) => key !== null).length;
  if (form === 'element')
    return `<${[name, ...members.slice(0, count)].join(' ')}>${members.slice(count).join(' ')}</${name}>`;
  const [open, close] = form === 'list' && name !== 'Set' ? '[]' : '{}';
  return `${name && `${name} `}${open}${members.map((member) => ` ${member},`).join('')}${members.length > 0 ? ' ' : ''}${close}`;
}
