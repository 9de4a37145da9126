// Reads a value that stands on one line: JSON with no indentation, or what pretty-format prints under `min`.
import { endOfMatch } from '../../platform/support/text.js';
import { closerOf, countQuotes, formOf, keyAt, keysOf } from './keys.js';
import { type Key, MOST_LEVELS, nodeOf, type TreeNode } from './tree.js';

const HEAD = /(?:[A-Z][\w.]* )?(?:\{|\[(?![A-Z][\w]*(?:\]|[ :][^,\]]*\])))/y;
const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/y;
const OTHER = /\[[^\]]*\]|[^,{}[\]"]+/y;
const AFTER_STRING = /, |[}\]]/y;

export class OneLineReader {
  /** @param space what follows a comma. JSON has nothing there. */
  constructor(
    private readonly text: string,
    private readonly space: string,
  ) {}

  value(start: number, depth: number, key: Key): TreeNode | undefined {
    const { text, space } = this;
    let at = endOfMatch(HEAD, text, start);
    if (at < 0) {
      const end = text[start] === '"' ? this.endOfString(start) : endOfMatch(OTHER, text, start);
      return end < 0 ? undefined : nodeOf('leaf', key, text.slice(start, end), start, end);
    }
    const head = text.slice(start, at);
    const [closer, keys, children]: [string, ReturnType<typeof keysOf>, TreeNode[]] = [
      closerOf(head),
      keysOf(head, space === ''),
      [],
    ];
    while (text[at] !== closer) {
      if (children.length > 0 && !text.startsWith(`,${space}`, at)) return undefined;
      if (children.length > 0) at += 1 + space.length;
      const own = keyAt(text, at, keys);
      const isKeyed = keys === 'none' || (own.key !== '' && own.key.endsWith(' ') === (space === ' '));
      const child = isKeyed && depth < MOST_LEVELS ? this.value(at + own.key.length, depth + 1, own) : undefined;
      if (child === undefined) return undefined;
      children.push(child);
      at = child.end;
    }
    return nodeOf(formOf(head), key, head, start, at + 1, children);
  }

  private endOfString(start: number): number {
    const { text } = this;
    if (this.space === '') return endOfMatch(JSON_STRING, text, start);
    let quotes = 1;
    for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
      quotes += countQuotes(text, at, at + 1, '"');
      if (quotes % 2 === 0 && endOfMatch(AFTER_STRING, text, at + 1) >= 0) return at + 1;
    }
    return -1;
  }
}
