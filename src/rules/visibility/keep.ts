import type { Selector } from '../../model/selectors/context.js';
import { callLabel, makeRule, type Rule } from '../rule.js';
import { includingRoot, selectSome } from '../select.js';

/**
 * Shows members as they are, despite earlier rules and `members` flags. It covers the member alone:
 * write `'user.**'` for what lies below it.
 *
 * @example keep('createdAt')
 */
export function keep(...selectors: Selector[]): Rule {
  const patterns = includingRoot(selectSome('keep', selectors, 'all'));
  return makeRule(callLabel('keep', ...selectors), { kind: 'keep', patterns });
}
