// Makes the RegExp for a gap: wide enough for values not yet seen, and anchored on the steady text around it.
import { escapeRegExp } from '../../platform/support/text.js';
import { type Gap, valuesOf } from './gaps.js';
import { MASKED } from './samples.js';

/** The narrowest of some usual classes that holds all the values. `undefined` if none does. */
function classFor(values: readonly string[], after: string): string | undefined {
  const all = values.join('');
  const fit = (pattern: RegExp): boolean => values.every((value) => pattern.test(value));
  if (fit(/^\d+$/)) return '\\d+';
  if (fit(/^\d+(?:\.\d+)?$/)) return '\\d+(?:\\.\\d+)?';
  if (fit(/^-?\d+(?:\.\d+)?(?:e[+-]\d+)?$/)) return '-?\\d+(?:\\.\\d+)?(?:e[+-]\\d+)?';
  // Padding gives base64 away, though a few samples may have no `+` or `/`.
  if (fit(/^[\w+/]{16,}$/) && /^==?(?!\w)/.test(after)) return '[\\w+\\/]+';
  // A few characters may be hex by chance, and a few more may lack a dash by chance.
  if (fit(/^[\da-f]+$/) && all.length >= 20) return '[\\da-f]+';
  if (fit(/^[\da-z]+$/) && all.length >= 20) return '[\\da-z]+';
  if (fit(/^[\w-]+$/)) return '[\\w-]+';
  if (fit(/^[\w+/=.-]+$/)) return `[\\w${/[+/=]/.test(all) ? '+\\/=' : ''}${all.includes('.') ? '.' : ''}-]+`;
  if (fit(/^[^\s\uFFFC]+$/)) return '\\S+';
  return fit(/^[^\n\uFFFC]+$/) ? '.+?' : undefined;
}

/** Text as the source of a RegExp literal on one line. */
function literal(text: string): string {
  return escapeRegExp(text)
    .replaceAll('/', '\\/')
    .replace(/\s*\n\s*/g, '\\s+')
    .replace(/[^ -~\p{L}]/gu, (char) =>
      char
        .split('')
        .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
        .join(''),
    );
}

/** Anchors on one side, from the shortest that holds a word to the longest that is still readable. */
function anchorsIn(steady: string, isLeft: boolean, isEdge: boolean): string[] {
  const pieces =
    steady.match(
      isLeft ? /[\p{L}\p{N}]+[^\p{L}\p{N}]*|^[^\p{L}\p{N}]+/gu : /[^\p{L}\p{N}]*[\p{L}\p{N}]+|[^\p{L}\p{N}]+$/gu,
    ) ?? [];
  const count = Math.min(pieces.length, 4);
  const anchors = Array.from({ length: count }, (_, at) =>
    literal((isLeft ? pieces.slice(-at - 1) : pieces.slice(0, at + 1)).join('')),
  );
  if (!isEdge || pieces.length > count) return anchors;
  return [...anchors, isLeft ? `^${literal(steady)}` : `${literal(steady)}$`];
}

export interface Patterns {
  /** The least anchored first. */
  readonly sources: string[];
  /** The word that stands before it, or after. */
  readonly word: string | undefined;
}

export function patternsFor(gaps: readonly Gap[], at: number, texts: readonly string[]): Patterns {
  const values = valuesOf(gaps[at], texts);
  const [[start, end], text] = [gaps[at][0], texts[0]];
  const [from, to] = [gaps[at - 1]?.[0][1] ?? 0, gaps[at + 1]?.[0][0] ?? text.length];
  const [before, after] = [text.slice(from, start).split(MASKED).at(-1)!, text.slice(end, to).split(MASKED)[0]];
  const word = /(\p{L}+)\P{L}*$/u.exec(before.slice(-40))?.[1] ?? /^\P{L}*(\p{L}+)/u.exec(after)?.[1];
  const body = classFor(values, after);
  if (body === undefined) return { sources: [], word };
  const lefts = anchorsIn(before, true, before.length === start).map(
    (anchor) => `(?<=${/^[a-z\d]/i.test(anchor) && !/\\u001b/.test(literal(before)) ? '\\b' : ''}${anchor})`,
  );
  const rights = anchorsIn(after, false, end + after.length === text.length).map((anchor) => `(?=${anchor})`);
  // A unit after a number belongs to every anchoring, and a lazy match needs something to stop at.
  const needsRight = /^\p{L}/u.test(after) || body === '.+?' || lefts.length === 0;
  const sides = (needsRight ? rights : ['', ...rights]).flatMap((right, b) =>
    (lefts.length > 0 ? lefts : ['']).map((left, a) => ({ left, right, cost: a + b })),
  );
  const isWhole = before === '' && after === '' && start === 0 && end === text.length;
  const sources = sides.sort((a, b) => a.cost - b.cost).map(({ left, right }) => left + body + right);
  if (!isWhole) return { sources, word };
  // With nothing to anchor on, its length may still set it apart.
  const hasOneLength = values.every(({ length }) => length === values[0].length) && /^\[.*\]\+$/.test(body);
  return { sources: [`^${hasOneLength ? `${body.slice(0, -1)}{${values[0].length}}` : body}$`], word };
}
