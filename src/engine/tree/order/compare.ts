import { compareText } from '../../../platform/support/text.js';
import { type Holder, isPrimitive, isString, keyNode, type Node, resolve, spell, type Text } from '../nodes.js';

type Numeric = number | bigint;

/** A text as it prints, but for the numbers of its placeholders. */
export function plainOf(text: Text): string {
  return (text.plain ??= spell(text, (placeholder) => placeholder.plain));
}

/** Strings, then numbers, then the rest: the order of their first characters. */
function groupOf(node: Node): number {
  if (isString(node)) return 0;
  return typeof node === 'number' || typeof node === 'bigint' ? 1 : 2;
}

function headOf(node: Node): string {
  if (isPrimitive(node)) return String(node);
  switch (node.kind) {
    case 'text':
      return plainOf(node);
    case 'placeholder':
      return resolve(node).plain;
    case 'verbatim':
      return node.text;
    case 'branch':
      return node.style.open;
    case 'delegated':
      return '<';
  }
}

function compareNumbers(a: Numeric, b: Numeric): number {
  if (a < b) return -1;
  if (a > b) return 1;
  // What is left prints differently though it is not less or more: NaN, -0 beside 0, 1n beside 1.
  const oddity = (n: Numeric): number =>
    Number.isNaN(n) ? 2 : Number(typeof n === 'bigint') - Number(Object.is(n, -0));
  return oddity(a) - oddity(b);
}

function compareChildren(a: Holder, b: Holder): number {
  const keysOfA = a.kind === 'branch' ? a.keys : undefined;
  const keysOfB = b.kind === 'branch' ? b.keys : undefined;
  const length = Math.min(a.children.length, b.children.length);
  for (let index = 0; index < length; index++) {
    const byKey =
      keysOfA && keysOfB && keysOfA !== keysOfB ? compareNodes(keyNode(keysOfA[index]), keyNode(keysOfB[index])) : 0;
    const order = byKey || compareNodes(a.children[index], b.children[index]);
    if (order !== 0) return order;
  }
  return a.children.length - b.children.length;
}

/** Tells apart nodes that start alike, such as a placeholder and a string that only looks like one. */
function makeOf(node: Node): number {
  if (isPrimitive(node)) return 0;
  if (node.kind === 'text') return node.spans.length;
  return node.kind === 'verbatim' ? 0 : -1 - ['placeholder', 'branch', 'delegated'].indexOf(node.kind);
}

/** Orders by code unit, and numbers by value. It is 0 for nodes that differ only in placeholders' numbers. */
export function compareNodes(a: Node, b: Node): number {
  if (Object.is(a, b)) return 0;
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : 1;
  const group = groupOf(a);
  if (group !== groupOf(b)) return group - groupOf(b);
  if (group === 1) return compareNumbers(a as Numeric, b as Numeric);
  const order = compareText(headOf(a), headOf(b)) || makeOf(a) - makeOf(b);
  if (order !== 0 || isPrimitive(a) || !('children' in a)) return order;
  return compareChildren(a, b as Holder);
}
