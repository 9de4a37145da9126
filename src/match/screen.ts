// Most strings are short, and lack some character that a rule's RegExp cannot do without. So the characters of
// a string are summed up in 32 bits, and only the rules that those leave a chance are tried.
import { cached } from '../support/shared.js';
import { execAt } from '../support/text.js';

const SIGNS = '-.:/\\=";(_ \n\x1b|';
const [DIGIT, OTHER] = [1 << 14, 1 << 15];
/** For each ASCII character. Letters share the upper 16 bits, in either case. */
const BITS = Int32Array.from({ length: 128 }, (_, code) => {
  const char = String.fromCharCode(code);
  if (SIGNS.includes(char)) return 1 << SIGNS.indexOf(char);
  if (/[a-z]/i.test(char)) return 1 << (16 + ((code & 31) % 16));
  return /\d/.test(char) ? DIGIT : OTHER;
});

const LONGEST = 200;
const EVERYTHING = -1;

function bitsOf(text: string): number {
  if (text.length > LONGEST) return EVERYTHING;
  let bits = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    bits |= code < 128 ? BITS[code] : OTHER;
  }
  return bits;
}

/** The ways in which a pattern could match. Each is the bits that a text would need. */
type Needs = readonly number[];

const NOTHING: Needs = [0];
const MOST_WAYS = 64;
const TOKEN = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|[^])|\[(?:[^\\\]]|\\[^])*\]|\((?:\?(?:<?[=!]|<[^>]*>|[\w-]*:))?|[^]/y;
const QUANTIFIER = /(?:[*+?]|\{\d+(?:,\d*)?\})\??/y;

function needsOfAtom(token: string): Needs {
  if (token === '\\d') return [DIGIT];
  if (token === '\\n') return [bitsOf('\n')];
  if (/^\\[xu]./.test(token)) return [bitsOf(String.fromCharCode(parseInt(token.slice(2), 16)))];
  if (/^\[[^^\\-][^\\-]{0,3}\]$/.test(token)) return Array.from(token.slice(1, -1), bitsOf);
  return /^(?:\\\W|[^.^$[\\])$/.test(token) ? [bitsOf(token.at(-1)!)] : NOTHING;
}

/** Reads a RegExp for the plain characters that a match must have. Whatever else it holds needs nothing. */
function needsOf({ source, flags }: RegExp): Needs {
  if (/[uv]/.test(flags) || /\\[\dck]/.test(source.replaceAll('\\\\', '').replaceAll('\\d', ''))) return NOTHING;
  let at = 0;
  const take = (pattern: RegExp): string | undefined => {
    const token = execAt(pattern, source, at)?.[0];
    at += token?.length ?? 0;
    return token;
  };
  const readGroup = (): Needs => {
    const ways: number[] = [];
    let current = NOTHING;
    for (let token = take(TOKEN); token !== undefined && token !== ')'; token = take(TOKEN)) {
      if (token === '|') {
        ways.push(...current);
        current = NOTHING;
        continue;
      }
      const needs = token[0] === '(' ? readGroup() : needsOfAtom(token);
      const isOptional = /^(?:[*?]|\{0+[,}])/.test(take(QUANTIFIER) ?? '') || /^\(\?<?!/.test(token);
      if (!isOptional && current.length * needs.length <= MOST_WAYS)
        current = current.flatMap((a) => needs.map((b) => a | b));
    }
    return [...new Set([...ways, ...current])];
  };
  return readGroup();
}

const known = new WeakMap<RegExp, Needs>();
const MOST_KINDS_OF_TEXT = 4096;

/** Gives those of some rules that could match a text. One with no RegExp always could. */
export function screenFor<T>(
  rules: readonly T[],
  patternOf: (rule: T) => RegExp | undefined,
): (text: string) => readonly T[] {
  if (rules.filter(patternOf).length < 2) return () => rules;
  const byBits = new Map<number, readonly T[]>();
  return (text) => {
    const bits = bitsOf(text);
    const couldMatch = (rule: T, pattern = patternOf(rule)): boolean =>
      !pattern || cached(known, pattern, () => needsOf(pattern)).some((needed) => (needed & bits) === needed);
    if (byBits.size > MOST_KINDS_OF_TEXT) byBits.clear();
    return byBits.get(bits) ?? cached(byBits, bits, () => rules.filter((rule) => couldMatch(rule)));
  };
}
