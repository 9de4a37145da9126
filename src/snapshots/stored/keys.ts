// What the two readers of objects share: where a member's key ends, and whether a string is whole.
import { orNothing } from '../../platform/support/errors.js';
import { execAt } from '../../platform/support/text.js';
import { type Key, NO_KEY } from './tree.js';

const STRICT_NAME = /"((?:[^"\\\n]|\\.)*)": ?/y;
/** pretty-format does not escape a quote in a name. Vitest can print single quotes, or none. */
const NAME = /"(.*?)": |'(.*?)': |([\p{L}_$][\p{L}\p{N}_$]*): |Symbol\(.*?\): /uy;
const ENTRY = /"(.*?)" => |'(.*?)' => |[^\n"'{[]+? => |\[[^\n\]]*\] => /y;

export type Keys = 'none' | 'names' | 'json' | 'entries';

/** What the members of a branch have for keys, by what opens it. */
export function keysOf(head: string, isJson: boolean): Keys {
  if (head.endsWith('[')) return 'none';
  if (isJson) return 'json';
  if (/^(?:Immutable\.\w*)?Set \{$/.test(head)) return 'none';
  return head === 'Map {' ? 'entries' : 'names';
}

/** The key at a position. A member whose key is not plain to see counts as an item. */
export function keyAt(text: string, at: number, keys: Keys): Key {
  if (keys === 'none') return NO_KEY;
  if (keys === 'json') {
    const match = execAt(STRICT_NAME, text, at);
    if (match === null) return NO_KEY;
    const name = match[1].includes('\\') ? orNothing(() => JSON.parse(`"${match[1]}"`) as string) : match[1];
    return { key: match[0], name };
  }
  const match = execAt(keys === 'names' ? NAME : ENTRY, text, at);
  return match === null ? NO_KEY : { key: match[0], name: match[1] ?? match[2] ?? match[3] };
}

/** Counts the quotes in a stretch that no backslash escapes. */
export function countQuotes(text: string, start: number, end: number, quote: string): number {
  let count = 0;
  for (let at = start; at < end; at++) if (text[at] === quote && text[at - 1] !== '\\') count++;
  return count;
}

export const formOf = (head: string): 'list' | 'object' => (head.endsWith('[') ? 'list' : 'object');
export const closerOf = (head: string): string => (head.endsWith('[') ? ']' : '}');
