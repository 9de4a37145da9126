import type { RankedRule, RulePattern } from '../match/ranked.js';
import { quoteRule } from '../../rules/rule.js';
import { sieveError, summaryOf } from '../../platform/support/errors.js';
import { isPrimitive, spell } from '../tree/nodes.js';
import { Placeholders, spellForMessage } from '../tree/placeholders.js';
import type { Place } from './place.js';
import { Scanner } from './scan.js';

/** A path for a message. A key can hold a secret too, so keys are scrubbed. */
export function safePath(place: Place): string {
  const scanner = new Scanner(new Placeholders());
  return place.path(({ name, parent }) => {
    if (typeof name !== 'string') return name;
    const node = scanner.string(name, parent!.settings, 0);
    return !isPrimitive(node) && node.kind === 'text' ? spell(node, spellForMessage) : name;
  });
}

export function callbackError(rule: RankedRule, place: Place, thrown: unknown): Error {
  return sieveError(
    `the callback of ${quoteRule(rule.data)} threw at ${safePath(place)}: ${summaryOf(thrown)}\n` +
      'Make the callback handle this member, or narrow the selector.',
    thrown,
  );
}

/** Runs a user's callback. If it throws, the error names the rule and the path. */
export function attempt<T>(rule: RankedRule, place: Place, callback: () => T): T {
  try {
    return callback();
  } catch (error) {
    throw callbackError(rule, place, error);
  }
}

/** Whether a rule whose path has matched a member holds for it. */
export function holds({ test, rule }: RulePattern, place: Place): boolean {
  if (test === undefined) return true;
  let passes: boolean;
  try {
    passes = test(place);
  } catch (error) {
    throw callbackError(rule, place, error);
  }
  if (passes) place.decision?.use(rule);
  return passes;
}

/** Of the patterns that no `keep` overrules here. */
export function firstThatHolds<Pattern extends RulePattern>(
  patterns: readonly Pattern[],
  place: Place,
): Pattern | undefined {
  for (let at = 0; at < patterns.length; at++)
    if (patterns[at].rule.rank > place.keptAt && holds(patterns[at], place)) return patterns[at];
  return undefined;
}
