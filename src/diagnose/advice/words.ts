// Advice must leave in sight every word that was the same in all runs. These are the words that it counts.
import { missingFrom } from '../../platform/support/lists.js';
import { lazy } from '../../platform/support/shared.js';

/** Dots and dashes stay inside a word, so that a token or a decimal varies as a whole. */
const wordPattern = lazy(() => /[\p{L}\p{N}_](?:[\p{L}\p{N}_.+-]*[\p{L}\p{N}_])?/gu);
// eslint-disable-next-line no-control-regex
const COLOUR = /\x1b\[[\d;]*m/g;

/** @param except ranges of the text that vary, in order */
export function wordsIn(text: string, except: readonly (readonly [number, number])[] = []): string[] {
  const plain = text.includes('\x1b') ? text.replace(COLOUR, (code) => ' '.repeat(code.length)) : text;
  if (except.length === 0) return plain.match(wordPattern()) ?? [];
  let next = 0;
  return [...plain.matchAll(wordPattern())].flatMap(({ 0: word, index }) => {
    while (next < except.length && except[next][1] <= index) next++;
    return next < except.length && except[next][0] < index + word.length ? [] : word;
  });
}

export function haveSameItems([first, ...others]: readonly (readonly string[])[]): boolean {
  return others.every((other) => other.length === first.length && missingFrom(first, other).length === 0);
}
