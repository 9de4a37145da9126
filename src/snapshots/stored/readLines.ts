// Reads a value that has a line for each member, as pretty-format and indented JSON print it. It goes by indentation,
// and accepts only what `write.ts` would give back. A member that it is not sure of stays one leaf.
import { endOfMatch, execAt } from '../../platform/support/text.js';
import { closerOf, countQuotes, formOf, keyAt, type Keys, keysOf } from './keys.js';
import { type Key, MOST_LEVELS, NO_KEY, nodeOf, type TreeNode } from './tree.js';

const HEAD = /(?:[^\n"'<][^\n"]{0,200} )?[{[](?=\n|[}\]])/y;
const TAG = /<([^\s<>!/][^\s<>]*|)(?=\n| \/>|>\n)/y;
const ATTRIBUTE = /([^\s=<>]+)=(?=["'{])/y;
const STARTS_NAME = /["'\p{L}_$]/uy;

export class LineReader {
  private readonly margins = ['\n'];
  /** Text that looks like a value again and again could take quadratic time. This is how much reading is left. */
  private budget: number;

  constructor(
    private readonly text: string,
    private readonly indent: string,
    private readonly isJson: boolean,
  ) {
    this.budget = text.length * 8 + 10_000;
  }

  /** A branch or an element that starts at a position, whose first line is indented by so many levels. */
  compound(at: number, depth: number, key: Key): TreeNode | undefined {
    const first = this.text[at];
    if (first === '"' || depth > MOST_LEVELS || this.budget < 0) return undefined;
    return first === '<' ? this.element(at, depth, key) : this.branch(at, depth, key);
  }

  /** A line break, and the indentation of a level. */
  private margin(depth: number): string {
    return (this.margins[depth] ??= `\n${this.indent.repeat(depth)}`);
  }

  /** Whether a line starts at a position, indented by exactly so many levels. Then this is where its text starts. */
  private lineAt(at: number, depth: number): number {
    const margin = this.margin(depth);
    const next = this.text[at + margin.length];
    return this.text.startsWith(margin, at) && next !== ' ' && next !== '\t' && next !== '\n' ? at + margin.length : -1;
  }

  private branch(start: number, depth: number, key: Key): TreeNode | undefined {
    const { text } = this;
    let at = endOfMatch(HEAD, text, start);
    if (at < 0) return undefined;
    const head = text.slice(start, at);
    const closer = closerOf(head);
    if (text[at] === closer) return nodeOf(formOf(head), key, head, start, at + 1);
    const [keys, children]: [Keys, TreeNode[]] = [keysOf(head, this.isJson), []];
    for (;;) {
      const from = this.lineAt(at, depth + 1);
      const child = from < 0 ? undefined : this.member(from, depth + 1, keys, closer);
      if (child === undefined) return undefined;
      children.push(child);
      at = child.end + Number(text[child.end] === ',');
      const end = this.lineAt(at, depth);
      if (end >= 0 && text[end] === closer) return nodeOf(formOf(head), key, head, start, end + 1, children);
    }
  }

  /** Whether a member may end at a position: the next line is another member's, or closes the branch. */
  private endsMember(end: number, depth: number, keys: Keys, closer: string): boolean {
    const { text, isJson } = this;
    const hasComma = text[end] === ',';
    const closing = this.lineAt(end + Number(hasComma), depth - 1);
    if (closing >= 0 && text[closing] === closer) return hasComma !== isJson;
    const next = hasComma ? this.lineAt(end + 1, depth) : -1;
    if (next < 0 || text[next] === '}' || text[next] === ']') return false;
    return (
      keys === 'none' ||
      keys === 'entries' ||
      text[next] === '"' ||
      text[next] === '…' ||
      endOfMatch(STARTS_NAME, text, next) >= 0
    );
  }

  private member(from: number, depth: number, keys: Keys, closer: string): TreeNode | undefined {
    const { text } = this;
    const key = keyAt(text, from, keys);
    const start = from + key.key.length;
    const compound = this.compound(start, depth, key);
    if (compound && this.endsMember(compound.end, depth, keys, closer)) return compound;
    const end = this.endOfLeaf(start, (at) => {
      const own = at - Number(text[at - 1] === ',');
      return this.endsMember(own, depth, keys, closer) ? own : -1;
    });
    return end < 0 ? undefined : nodeOf('leaf', key, text.slice(start, end), start, end);
  }

  /**
   * Strings are not escaped, so the lines of one can look like members. Such a string ends only where its quotes pair up.
   * @param endBefore gives the end of the value if it may end with a line, or else -1
   */
  private endOfLeaf(start: number, endBefore: (lineEnd: number) => number): number {
    const { text } = this;
    const quote = text[start] === '"' || text[start] === "'" ? text[start] : undefined;
    let quotes = 0;
    for (let from = start, at = text.indexOf('\n', start); at >= 0; from = at + 1, at = text.indexOf('\n', from)) {
      if ((this.budget -= at - from + 1) < 0) return -1;
      const end = endBefore(at);
      const isClosed = end > start && (quote === undefined || (text[end - 1] === quote && end > start + 1));
      if (isClosed && from === start) return end;
      if (this.isJson) return -1;
      if (quote === '"') quotes += countQuotes(text, from, at, quote);
      if (isClosed && quotes % 2 === 0) return end;
    }
    return -1;
  }

  private element(start: number, depth: number, key: Key): TreeNode | undefined {
    const { text } = this;
    const tag = execAt(TAG, text, start)?.[1];
    if (tag === undefined) return undefined;
    const children: TreeNode[] = [];
    let at = start + 1 + tag.length;
    while (this.lineAt(at, depth + 1) >= 0) {
      const attribute = this.attribute(this.lineAt(at, depth + 1), depth + 1);
      if (attribute === undefined) return undefined;
      children.push(attribute);
      at = attribute.end;
    }
    if (children.length > 0) at = this.lineAt(at, depth);
    const alone = children.length > 0 ? '/>' : ' />';
    if (at >= 0 && text.startsWith(alone, at)) return nodeOf('element', key, tag, start, at + alone.length, children);
    if (at < 0 || text[at++] !== '>') return undefined;
    const [margin, closing] = [this.margin(depth + 1), `${this.margin(depth)}</${tag}>`];
    do {
      const child = text.startsWith(margin, at) ? this.child(at + margin.length, depth + 1) : undefined;
      if (child === undefined) return undefined;
      children.push(child);
      at = child.end;
    } while (!text.startsWith(closing, at));
    return nodeOf('element', key, tag, start, at + closing.length, children);
  }

  /** Angle brackets are escaped in an element's text, so a line that starts with one is markup. */
  private child(start: number, depth: number): TreeNode | undefined {
    const { text } = this;
    const element = text[start] === '<' ? this.compound(start, depth, NO_KEY) : undefined;
    if (element && text[element.end] === '\n') return element;
    const [margin, closing] = [this.margin(depth), `${this.margin(depth - 1)}</`];
    for (let at = text.indexOf('\n', start); at >= 0; at = text.indexOf('\n', at + 1)) {
      if (--this.budget < 0) return undefined;
      // Only the first line of a text is indented. A later one that is indented further belongs to it.
      const isNext = text.startsWith(margin, at) && !text.startsWith(this.indent, at + margin.length);
      if (isNext || text.startsWith(closing, at)) return nodeOf('leaf', NO_KEY, text.slice(start, at), start, at);
    }
    return undefined;
  }

  private attribute(from: number, depth: number): TreeNode | undefined {
    const { text } = this;
    const match = execAt(ATTRIBUTE, text, from);
    if (match === null) return undefined;
    const [key, start] = [{ key: match[0], name: match[1] }, from + match[0].length];
    const mayEnd = (at: number): boolean => {
      const [closing, next] = [this.lineAt(at, depth - 1), this.lineAt(at, depth)];
      return (closing >= 0 && '/>'.includes(text[closing])) || (next >= 0 && endOfMatch(ATTRIBUTE, text, next) >= 0);
    };
    // A value that is no string stands in braces, and on lines of its own if it has several.
    const inner = text[start] === '{' ? this.lineAt(start + 1, depth + 1) : -1;
    const value = inner < 0 ? undefined : this.compound(inner, depth + 1, key);
    const closing = value?.children.length ? this.lineAt(value.end, depth) : -1;
    if (closing >= 0 && text[closing] === '}' && mayEnd(closing + 1)) return { ...value!, end: closing + 1 };
    const end = this.endOfLeaf(start, (at) => (mayEnd(at) ? at : -1));
    return end < 0 ? undefined : nodeOf('leaf', key, text.slice(start, end), start, end);
  }
}
