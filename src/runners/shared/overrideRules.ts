import { flattenRules, type Rule } from '../../rules/rule.js';
import { state } from '../../rules/scopes/state.js';

/**
 * Adds rules for the file, `describe` or test in which it is called. They end when that does.
 *
 * @example
 * test('keeps the clock', () => {
 *   overrideRules(keep('createdAt'));
 *   expect(order).toMatchSnapshot();
 * });
 */
export function overrideRules(...rules: Rule[]): void {
  state().overrides!.add(flattenRules('overrideRules', rules));
}
