import { flattenRules, type Rule } from '../rule.js';
import { state } from './state.js';

/**
 * Adds rules to `strict` or `stable` for the whole suite. A second call replaces the first call's rules.
 *
 * @example configure(omit('password'), mask('durationMs'));
 */
export function configure(...rules: Rule[]): void {
  state().configured = flattenRules('configure', rules);
}
