// The remedy for all that depends on the time: set the test's clock or, failing that, print a distance from it.
import { Comparison } from '../../../diagnose/advice/compare.js';
import type { Remedy } from '../../../diagnose/advice/remedy.js';
import { selecting } from '../../../diagnose/advice/selectors.js';
import { cached } from '../../../platform/support/shared.js';
import { DAY } from '../../../platform/support/times.js';
import { printedBy } from '../launch/run.js';
import type { Assertion } from '../protocol.js';
import { ADAPTERS } from '../runners/adapters.js';

/**
 * Yesterday's noon in UTC. That is the same date in nearly every zone, it leaves a fixture's dates on their side of
 * the present, and the real clock cannot be taken for it.
 */
export const TIME_TO_SET = `${new Date(Date.now() - DAY).toISOString().slice(0, 10)}T12:00:00Z`;

export function clockAdvice({ runner, hasOwnClock }: Assertion, why: string): string {
  const what = hasOwnClock
    ? 'The test fakes its clock, but from the real time. Give it a fixed one'
    : "Set the test's clock";
  return `${what}, since ${why}:\n${ADAPTERS[runner].clock.advice(`'${TIME_TO_SET}'`)}`;
}

const comparisons = new WeakMap<Assertion, Comparison>();

/** `undefined` if no selector reaches the column. */
export function relativeTimeFor(assertion: Assertion, column: string): Remedy | undefined {
  const comparison = cached(comparisons, assertion, () => new Comparison([printedBy(assertion).shape]));
  const spot = comparison.columns.get(column);
  return spot && { maker: 'relativeTime', ...selecting([spot], comparison) };
}
