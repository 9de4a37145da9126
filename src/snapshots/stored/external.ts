// A `.snap` or `.snapshot` file goes in, and its entries come out, each with the text that leads up to it.
import { requireDependency } from '../../platform/host/libraries/require.js';
import { orNothing } from '../../platform/support/errors.js';
import { compareText, endOfMatch } from '../../platform/support/text.js';
import { inBackticks, lineCounter, type Snapshot, Unreadable } from './snapshot.js';
import type * as Parser from '@babel/parser';

export interface Entry extends Snapshot {
  /** What stands between the entry before and this one. For the first, that is the header. */
  readonly lead: string;
  readonly statement: string;
  /** The statement up to its value, such as ``exports[`a 1`] = ``. */
  readonly opening: string;
}

export interface SnapshotFile {
  readonly entries: readonly Entry[];
  /** What follows the last entry. */
  readonly tail: string;
}

const BLANK = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const BEFORE_KEY = /exports\s*\[\s*/y;
const BEFORE_VALUE = /\s*\]\s*=\s*/y;
const END = /[ \t]*;|(?=[ \t]*(?:\r?\n|$))/y;
const QUOTED = /"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'/y;

/**
 * Whether a file is meant as a runner's file of snapshots. A file snapshot may have the same ending.
 * @param isLikely whether its name says so, in which case it needs no header
 */
export function isSnapshotFile(text: string, isLikely: boolean): boolean {
  return /^\uFEFF?\/\/ \w+ Snapshot v/.test(text) || (isLikely && /^\uFEFF?exports\[/m.test(text));
}

/** Where the string that starts at a position ends, or -1. */
function endOfLiteral(text: string, start: number): number {
  if (text[start] !== '`') return endOfMatch(QUOTED, text, start);
  for (let at = text.indexOf('`', start + 1); at >= 0; at = text.indexOf('`', at + 1)) {
    let slashes = 0;
    while (text[at - 1 - slashes] === '\\') slashes++;
    if (slashes % 2 === 0) return at + 1;
  }
  return -1;
}

/** `undefined` if it holds code. The runners write three escapes, and any other is left to a parser. */
function valueOfLiteral(literal: string): string | undefined {
  const inner = literal.slice(1, -1);
  const plain = inner.includes('\r') ? inner.replace(/\r\n?/g, '\n') : inner;
  if (!plain.includes('\\') && !plain.includes('${')) return plain;
  if (!/\\|\$\{/.test(plain.replace(/\\[\\`$]/g, ' '))) return plain.replace(/\\([\\`$])/g, '$1');
  const { parseExpression } = requireDependency('@babel/parser') as typeof Parser;
  const node = orNothing(() => parseExpression(literal));
  if (node?.type === 'StringLiteral') return node.value;
  return node?.type === 'TemplateLiteral' && node.expressions.length === 0 ? node.quasis[0].value.cooked! : undefined;
}

export function readSnapshotFile(file: string): SnapshotFile {
  const [entries, lineOf] = [new Map<string, Entry>(), lineCounter(file)];
  let hasTwins = false;
  for (let start = endOfMatch(BLANK, file, 0), from = 0; start < file.length; start = endOfMatch(BLANK, file, from)) {
    const keyStart = endOfMatch(BEFORE_KEY, file, start);
    const keyEnd = keyStart < 0 ? -1 : endOfLiteral(file, keyStart);
    const valueStart = keyEnd < 0 ? -1 : endOfMatch(BEFORE_VALUE, file, keyEnd);
    const valueEnd = valueStart < 0 ? -1 : endOfLiteral(file, valueStart);
    const end = valueEnd < 0 ? -1 : endOfMatch(END, file, valueEnd);
    const key = end < 0 ? undefined : valueOfLiteral(file.slice(keyStart, keyEnd));
    const value = end < 0 ? undefined : valueOfLiteral(file.slice(valueStart, valueEnd));
    if (key === undefined || value === undefined) {
      throw new Unreadable('it has a statement that is no snapshot. Record the file again', lineOf(start));
    }
    const isWrapped = value.length > 1 && value[0] === '\n' && value.at(-1) === '\n';
    // Of two equal keys the last wins.
    hasTwins = entries.delete(key) || hasTwins;
    entries.set(key, {
      key,
      test: key.replace(/ \d+$/, ''),
      text: isWrapped ? value.slice(1, -1) : value,
      line: lineOf(valueStart) + Number(isWrapped),
      start,
      end,
      lead: file.slice(from, start),
      statement: file.slice(start, end),
      opening: file.slice(start, valueStart),
    });
    from = end;
  }
  const all = [...entries.values()];
  const withLead = (entry: Entry, at: number): Entry => ({
    ...entry,
    lead: file.slice(all[at - 1]?.end ?? 0, entry.start),
  });
  return { entries: hasTwins ? all.map(withLead) : all, tail: file.slice(all.at(-1)?.end ?? 0) };
}

/** Node writes no header, sorts by code units, and puts line breaks around every snapshot. */
export function isNodes(path: string, { entries, tail }: SnapshotFile): boolean {
  return path.endsWith('.snapshot') || !/Snapshot v/.test(entries[0]?.lead ?? tail);
}

export function statementFor(opening: string, text: string, isNode: boolean): string {
  return `${opening}${inBackticks(isNode || text.includes('\n') ? `\n${text}\n` : text)};`;
}

export function openingFor(key: string, isNode: boolean): string {
  const forNode = (): string =>
    `\`${JSON.stringify(key)
      .slice(1, -1)
      .replace(/`|\$\{/g, '\\$&')}\``;
  return `exports[${isNode ? forNode() : inBackticks(key)}] = `;
}

/** The order in which a runner writes its keys. Bun has none: it writes them as they ran. */
export function keyOrder(isNode: boolean): (a: string, b: string) => number {
  return isNode ? compareText : (requireDependency('natural-compare') as (a: string, b: string) => number);
}
