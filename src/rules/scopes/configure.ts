import { flattenRules, type Rule } from '../rule.js';
import { state } from './state.js';

/**
 * Adds rules to the entry's set for the whole suite. A second call replaces the first call's rules.
 *
 * @example configure(omit('password'), mask('durationMs'));
 */
export function configure(...rules: Rule[]): void {
  state().configured = flattenRules('configure', rules);
}
