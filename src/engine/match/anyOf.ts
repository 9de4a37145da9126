// Packs bring dozens of RegExps, and most strings match none. One RegExp that joins them all shows that in one call.
import { groupBy } from '../../platform/support/lists.js';
import { lazy } from '../../platform/support/shared.js';

/** Fewer are as quick one by one. */
const FEWEST = 4;
/** Through a longer text, each RegExp alone skips faster. */
const LONGEST = 300;
/** Groups are counted and named across the whole RegExp, so these cannot be joined. */
const REFERS_TO_GROUP = /\\[1-9k]|\(\?<[^=!]/;

export function canBeJoined(pattern: RegExp | undefined): pattern is RegExp {
  return pattern !== undefined && /^gi?$/.test(pattern.flags) && !REFERS_TO_GROUP.test(pattern.source);
}

/** Gives a test that is false only for a text that none of the patterns matches. */
export function anyOf(patterns: readonly RegExp[]): (text: string) => boolean {
  if (patterns.length < FEWEST || !patterns.every(canBeJoined)) return () => true;
  const joined = lazy(() =>
    groupBy(patterns, ({ ignoreCase }) => ignoreCase).map(
      (own) => new RegExp(own.map(({ source }) => source).join('|'), own[0].ignoreCase ? 'i' : ''),
    ),
  );
  return (text) => text.length > LONGEST || joined().some((pattern) => pattern.test(text));
}
