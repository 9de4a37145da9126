// The runners' `snapshotFormat` changes how the same value prints. This tells a tree's style, and gives it another's.
import { eachNode, type Layout, type Tree, type TreeNode } from './tree.js';

/** What a tree does not show is `undefined`. */
export interface Style {
  readonly layout?: Layout;
  /** As in `Object {` and `Array [`. */
  readonly hasBasicNames?: boolean;
  readonly quote?: string;
  readonly hasQuotedNames?: boolean;
  /** Whether quotes and backslashes in strings have a backslash. One tree cannot tell, so the caller does. */
  readonly isEscaped?: boolean;
}

const BASIC_NAMES: Readonly<Record<string, string>> = { '{': 'Object {', '[': 'Array [' };
const PLAIN_NAME = /^[A-Za-z_$][\w$]*$/;

function isString(text: string): boolean {
  return text.length > 1 && (text[0] === '"' || text[0] === "'") && text.at(-1) === text[0];
}

export function styleOf({ root, layout }: Tree): Style {
  let [hasBasicNames, hasQuotedNames]: (boolean | undefined)[] = [];
  let quote: string | undefined;
  eachNode(root, ({ form, text, key, name }, parent) => {
    if (form !== 'leaf' && (text === '{' || text === '[')) hasBasicNames = false;
    else if (text === 'Object {' || text === 'Array [') hasBasicNames ??= true;
    if (parent?.form === 'element') return;
    if (quote === undefined && form === 'leaf' && isString(text)) quote = text[0];
    if (hasQuotedNames !== undefined || name === undefined || key.endsWith('=> ') || !PLAIN_NAME.test(name)) return;
    hasQuotedNames = key[0] !== name[0];
    if (hasQuotedNames) quote ??= key[0];
  });
  return { layout: root.children.length > 0 ? layout : undefined, hasBasicNames, quote, hasQuotedNames };
}

export function isSameLayout(a: Layout, b: Layout): boolean {
  return a.indent === b.indent && a.hasLastComma === b.hasLastComma && (a.space ?? b.space) === (b.space ?? a.space);
}

/** The parts of the second style in which it is known to differ from the first. `undefined` if there are none. */
export function styleChange(from: Style, to: Style): Style | undefined {
  const changed = Object.entries(to).filter(([name, value]: [string, unknown]) => {
    const old = from[name as keyof Style];
    if (old === undefined || value === undefined) return false;
    return name === 'layout' ? !isSameLayout(old as Layout, value as Layout) : old !== value;
  });
  return changed.length > 0 ? Object.fromEntries(changed) : undefined;
}

export const escaped = (inner: string): string => inner.replace(/["\\]/g, '\\$&');
export const unescaped = (inner: string): string => inner.replace(/\\(["\\])/g, '$1');

function restyledString(text: string, { quote = text[0], isEscaped }: Style): string {
  const inner = text.slice(1, -1);
  return quote + (isEscaped === undefined ? inner : (isEscaped ? escaped : unescaped)(inner)) + quote;
}

function restyledKey({ key, name }: TreeNode, change: Style): string {
  const joint = /(?:: ?| => )$/.exec(key)?.[0];
  if (name === undefined || joint === undefined) return key;
  const own = key.slice(0, -joint.length);
  const isQuoted = joint === ' => ' || !PLAIN_NAME.test(name) || (change.hasQuotedNames ?? isString(own));
  const isTight = change.layout ? change.layout.indent === undefined && change.layout.space === '' : joint === ':';
  const written = isQuoted ? restyledString(isString(own) ? own : `"${own}"`, change) : name;
  return written + (joint === ' => ' ? joint : `:${isTight ? '' : ' '}`);
}

function restyledHead(head: string, { hasBasicNames }: Style): string {
  if (hasBasicNames === undefined) return head;
  if (hasBasicNames) return BASIC_NAMES[head] ?? head;
  return head === BASIC_NAMES[head.at(-1)!] ? head.at(-1)! : head;
}

function restyledNode(node: TreeNode, change: Style, parent?: TreeNode): TreeNode {
  const { form, text, key, children } = node;
  const isText = parent?.form === 'element' && key === '';
  let own = form === 'element' || isText ? text : restyledHead(text, change);
  if (form === 'leaf' && !isText)
    own = isString(text)
      ? restyledString(text, change)
      : text.replace(/(?<=^\{)(?:Object \{|Array \[|[{[])(?=[}\]]\}$)/, (head) => restyledHead(head, change));
  return {
    ...node,
    key: restyledKey(node, change),
    text: own,
    children: children.map((child) => restyledNode(child, change, node)),
  };
}

/** The spans stay those of the text that was read. */
export function restyled(tree: Tree, change: Style): Tree {
  return { ...tree, root: restyledNode(tree.root, change), layout: change.layout ?? tree.layout };
}

/** The strings of a tree that have a quote or a backslash in them, without their own quotes. */
export function escapableIn({ root }: Tree): string[] {
  const strings: string[] = [];
  eachNode(root, ({ form, text, key }, parent) => {
    const isText = parent?.form === 'element' && key === '';
    if (form === 'leaf' && !isText && isString(text) && /["\\]/.test(text.slice(1, -1)))
      strings.push(text.slice(1, -1));
  });
  return strings;
}
