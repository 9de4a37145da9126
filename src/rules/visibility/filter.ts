import { answerOf, testPatterns } from '../../model/selectors/compile.js';
import type { Predicate } from '../../model/selectors/context.js';
import { A_FUNCTION, check, checkNoMore } from '../../platform/support/check.js';
import { callLabel, makeRule, type Rule } from '../rule.js';

/**
 * Hides the named members for which the predicate returns false.
 *
 * @example filter(({ member, depth }) => depth === 0 || member.kind === 'field')
 */
export function filter(predicate: Predicate, ...extra: never[]): Rule {
  check('filter', 'its predicate', predicate, A_FUNCTION);
  checkNoMore('filter', extra, 'Write one filter() for each predicate.');
  const patterns = testPatterns((subject) => !answerOf(predicate(subject.context())), 'named');
  return makeRule(callLabel('filter', predicate), { kind: 'omit', patterns });
}
