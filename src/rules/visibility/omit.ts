import type { Selector } from '../../model/selectors/context.js';
import { callLabel, makeRule, type Rule } from '../rule.js';
import { selectSome } from '../select.js';

/**
 * Hides members. One hidden by name or path is not even read.
 *
 * @example omit('password', 'db.pool', isNullish)
 */
export function omit(...selectors: Selector[]): Rule {
  const patterns = selectSome('omit', selectors, 'named');
  return makeRule(callLabel('omit', ...selectors), { kind: 'omit', patterns });
}
