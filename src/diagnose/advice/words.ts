// Advice must leave in sight every word that was the same in all runs. These are the words that it counts.
import { lazy } from '../../platform/support/shared.js';

/** Dots and dashes stay inside a word, so that a token or a decimal varies as a whole. */
const wordPattern = lazy(() => /[\p{L}\p{N}_](?:[\p{L}\p{N}_.+-]*[\p{L}\p{N}_])?/gu);
// eslint-disable-next-line no-control-regex
const COLOUR = /\x1b\[[\d;]*m/g;

/** @param except ranges of the text that vary */
export function wordsIn(text: string, except: readonly (readonly [number, number])[] = []): string[] {
  const plain = text.replace(COLOUR, (code) => ' '.repeat(code.length));
  const varies = (start: number, end: number): boolean => except.some(([from, to]) => start < to && end > from);
  return [...plain.matchAll(wordPattern())].flatMap(({ 0: word, index }) =>
    varies(index, index + word.length) ? [] : word,
  );
}

/** The items of the first list that all the others have too, each as often as they all do. */
export function common([first, ...others]: readonly (readonly string[])[]): readonly string[] {
  return others.reduce((kept, other) => {
    const counts = new Map<string, number>();
    for (const item of other) counts.set(item, (counts.get(item) ?? 0) + 1);
    return kept.filter((item) => (counts.get(item) ?? 0) > 0 && counts.set(item, counts.get(item)! - 1));
  }, first);
}
