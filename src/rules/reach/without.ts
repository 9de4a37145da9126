import { flattenRules, makeRule, type Rule } from '../rule.js';

/**
 * Drops these rules or presets from the rules before it.
 *
 * @example overrideRules(without(presets.dates))
 */
export function without(...rules: Rule[]): Rule {
  return makeRule('without(…)', { kind: 'without', rules: flattenRules('without', rules) });
}
