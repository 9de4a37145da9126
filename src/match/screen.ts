// Most texts lack something that a rule's RegExp cannot do without. So a text is summed up in one pass, and only the
// rules that the summary leaves a chance are tried. A short text's is its characters, and a long one's their pairs.
import { cached, lazy } from '../support/shared.js';
import { fold, isMet, type Need, needOf } from './needs.js';
import { pairTestFor } from './pairs.js';

const LONGEST_SHORT = 1000;

const SIGNS = '-.:/\\=";(_ \n\x1b|0';
const OTHER = 1 << 15;

/** Letters share the upper 16 bits. */
function bitOf(folded: number): number {
  const sign = SIGNS.indexOf(String.fromCharCode(folded));
  if (sign >= 0) return 1 << sign;
  return folded >= 97 && folded <= 122 ? 1 << (16 + (folded % 16)) : OTHER;
}

const bitTable = lazy(() => Int32Array.from({ length: 128 }, (_, code) => bitOf(fold(code))));

function bitsOf(text: string): number {
  const table = bitTable();
  let bits = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    bits |= code < 128 ? table[code] : OTHER;
  }
  return bits;
}

const known = new WeakMap<RegExp, Need>();
const MOST_KINDS_OF_TEXT = 4096;

/** Gives those of some rules that could match a text. */
export type Screen<T> = (text: string) => readonly T[];

/** A rule with no RegExp always could. */
export function screenFor<T>(rules: readonly T[], patternOf: (rule: T) => RegExp | undefined): Screen<T> {
  if (rules.filter(patternOf).length < 2) return () => rules;
  const passing = (mayHold: (run: string) => boolean): T[] =>
    rules.filter((rule) => {
      const pattern = patternOf(rule);
      return !pattern || isMet(cached(known, pattern, needOf), mayHold);
    });
  const byBits = new Map<number, readonly T[]>();
  return (text) => {
    if (text.length > LONGEST_SHORT) return passing(pairTestFor(text));
    const bits = bitsOf(text);
    if (byBits.size > MOST_KINDS_OF_TEXT) byBits.clear();
    return byBits.get(bits) ?? cached(byBits, bits, () => passing((run) => (bitsOf(run) & ~bits) === 0));
  };
}
