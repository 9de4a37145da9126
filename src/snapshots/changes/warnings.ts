// An old and a new value go in. Out come the warnings that they call for, and their texts as a report may print them.
import { concealed, holdsSecrets, NOT_SHOWN } from '../../diagnose/secrets/secrets.js';
import type { Layout, TreeNode } from '../stored/tree.js';
import { writeNode } from '../stored/write.js';
import type { Warning } from './edit.js';
import { asStored } from './ids.js';

const MATCHER = /^(?:Any<|Anything$|(?:Array|Object|String)(?:Not)?(?:Containing|Matching|Of) |Number(?:Not)?CloseTo )/;
/** Not a tag with attributes, nor a type's argument as in `Array<string>`. */
const PLACEHOLDER = /<([a-z][^<>\n"=/]{0,60}?) \d+>|(?<![A-Za-z])<([a-z][\w :+-]{0,60})>|^<([A-Z]\w*)>$/g;
const VOID_TAGS = /^(?:br|hr|img|input|meta|link|p|li|td|tr|div|span|anonymous)$/;

/** @param around the text that it stands in, which tells a placeholder from a tag */
function countMasks(text: string, around: string): number {
  if (MATCHER.test(text)) return 1;
  if (!text.includes('<')) return 0;
  const isMask = ([, numbered, plain, type]: RegExpExecArray): boolean =>
    numbered !== undefined || !(VOID_TAGS.test(plain) || around.includes(`</${(plain ?? type).split(' ')[0]}>`));
  return [...text.matchAll(PLACEHOLDER)].filter(isMask).length;
}

export function isMasked(text: string): boolean {
  return countMasks(text, text) > 0;
}

const EMPTY =
  /^\{?(?:undefined|null|NaN|""|''|Date \{ NaN \}|"?Invalid Date"?|"?\[object Object\]"?|(?:[\w.]+ )?(?:\{\}|\[\]))\}?$/;
const EMPTY_WORD = /\b(?:undefined|null|NaN|Invalid Date)\b|\[object Object\]/g;
const AN_ERROR = /^(?:\[\w*(?:Error|Exception)[:\]]|\w*(?:Error|Exception) \{|"\w*Error: )/;

function isEmptied(before: string, after: string): boolean {
  // What was no value before has not lost one by becoming an empty list.
  if (/[\]}"]$/.test(after) && after.length <= 8 && EMPTY.test(after) && (EMPTY.test(before) || before === '0'))
    return false;
  if (EMPTY.test(after) || (AN_ERROR.test(after) && !AN_ERROR.test(before))) return true;
  const isShortString = after[0] === '"' && !after.includes('\n');
  return isShortString && (after.match(EMPTY_WORD)?.length ?? 0) > (before.match(EMPTY_WORD)?.length ?? 0);
}

function maskWarnings(before: string, after: string, around: readonly [string, string]): Warning[] {
  const more = countMasks(after, around[1]) - countMasks(before, around[0]);
  if (more === 0) return [];
  return more > 0 ? ['masked'] : ['unmasked'];
}

/** For one value in place of another. */
export function valueWarnings(before: string, after: string): Warning[] {
  if (isEmptied(before, after)) return ['emptied'];
  // What became of the placeholders inside a branch is not known, where it is replaced whole.
  const headOf = (text: string): string => (text[0] === '"' ? text : text.split('\n', 1)[0]);
  return maskWarnings(headOf(before), headOf(after), [before, after]);
}

/** For words in place of others. Words that only come or go call for none. */
export function wordWarnings(before: string, after: string, around: readonly [string, string]): Warning[] {
  if (before.trim() === '' || after.trim() === '') return [];
  if (after.replace(EMPTY_WORD, '').trim() === '') return ['emptied'];
  return maskWarnings(before, after, around);
}

export function withSecretWarning(warnings: Warning[], after: string | null): Warning[] {
  return after?.includes(NOT_SHOWN) ? [...warnings, 'secret'] : warnings;
}

/** The name that decides whether a child may be a secret. What stands right below `credentials` may be one. */
export function secretNameOf({ name, form }: TreeNode, outer: string | undefined): string | undefined {
  if (form !== 'leaf' || outer === undefined) return name;
  // The members of a lexer's token, or of a design system's, are no secrets.
  return name === undefined || (holdsSecrets(outer) && !/token/i.test(outer)) ? outer : name;
}

/** The private parts of a JSON Web Key. */
const PRIVATE_PARTS = /^(?:d|p|q|dp|dq|qi|k|priv)$/;

export function isPrivatePart({ name }: TreeNode, parent: TreeNode): boolean {
  return name !== undefined && PRIVATE_PARTS.test(name) && parent.children.some((other) => other.name === 'kty');
}

function concealedLeaf(text: string, name: string | undefined): string {
  const isString = text.length > 1 && (text[0] === '"' || text[0] === "'") && text.at(-1) === text[0];
  if (isString) return text[0] + concealed(text.slice(1, -1), name) + text[0];
  return concealed(text, /^\d{4,}n?$/.test(text) ? name : undefined);
}

function concealedNode(node: TreeNode, name: string | undefined): TreeNode {
  if (node.form === 'leaf') return { ...node, text: concealedLeaf(node.text, name) };
  const children = node.children.map((child) => ({
    ...concealedNode(child, isPrivatePart(child, node) ? 'secret' : secretNameOf(child, name)),
    key: child.key.length > 20 ? concealed(child.key) : child.key,
  }));
  return { ...node, children };
}

/** A node's text for a report. */
export function shown(node: TreeNode, layout: Layout, secretName: string | undefined): string {
  return asStored(
    node.form === 'leaf' ? concealedLeaf(node.text, secretName) : writeNode(concealedNode(node, secretName), layout),
  );
}
