import { compileSelector } from '../../model/selectors/compile.js';
import type { Selector } from '../../model/selectors/context.js';
import { callLabel, flattenRules, makeRule, type Rule } from '../rule.js';

/**
 * Applies rules to everything below a member, which `$` then means.
 *
 * @example within('request', omit('$.id'), scrub(/\d+ms/))
 */
export function within(selector: Selector, ...rules: Rule[]): Rule {
  const patterns = compileSelector('within', selector, 'all');
  return makeRule(callLabel('within', selector), { kind: 'within', patterns, rules: flattenRules('within', rules) });
}
