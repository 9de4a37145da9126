import { compileSelector } from '../../model/selectors/compile.js';
import type { Selector } from '../../model/selectors/context.js';
import { check, checkOptions, wholeNumber } from '../../platform/support/check.js';
import { callLabel, flattenRules, makeRule, type Rule } from '../rule.js';
import { includingRoot } from '../select.js';

/**
 * How many digits `round` keeps: after the point, or in all.
 *
 * @example round('score', { significant: 3 })
 */
export type RoundOptions =
  | { readonly decimals: number; readonly significant?: never }
  | { readonly significant: number; readonly decimals?: never };

/**
 * Rounds the numbers at or below a member. They stay numbers, and never print as `-0`.
 *
 * @example round('**', { decimals: 9 })
 */
export function round(selector: Selector, options: RoundOptions): Rule {
  const patterns = includingRoot(compileSelector('round', selector, 'all'));
  checkOptions('round', options, { decimals: wholeNumber(0, 100), significant: wholeNumber(1, 100) });
  const { decimals, significant } = options;
  check('round', 'its options', options, {
    wanted: 'either { decimals } or { significant }',
    accepts: () => (decimals === undefined) !== (significant === undefined),
  });
  const rounded = (value: number): number => {
    const result = Number(decimals === undefined ? value.toPrecision(significant) : value.toFixed(decimals));
    // Adding zero turns -0 into 0. Rounding up must not take the largest numbers to Infinity.
    return Number.isFinite(result) ? result + 0 : value;
  };
  const label = callLabel('round', selector, options);
  const rules = flattenRules('round', makeRule(label, { kind: 'round', round: rounded }));
  return makeRule(label, { kind: 'within', patterns, rules });
}
