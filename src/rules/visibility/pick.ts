import type { Selector } from '../../model/selectors/context.js';
import { callLabel, makeRule, type Rule } from '../rule.js';
import { selectSome } from '../select.js';

/**
 * Hides all but these members, those that lead to them and what lies below them. Its paths start
 * at the root, and it never brings back what another rule hid.
 *
 * @example pick('status', 'body.items.sku')
 */
export function pick(...selectors: Selector[]): Rule {
  const patterns = selectSome('pick', selectors, 'named').map((pattern) =>
    pattern.form === 'path' ? { ...pattern, form: 'root' as const } : pattern,
  );
  return makeRule(callLabel('pick', ...selectors), { kind: 'pick', patterns });
}
