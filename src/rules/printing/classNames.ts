import { A_BOOLEAN, check } from '../../platform/support/check.js';
import { callLabel, makeRule, type Rule } from '../rule.js';

/**
 * With `false`, prints instances as plain objects.
 *
 * @example classNames(false)
 */
export function classNames(shown: boolean): Rule {
  check('classNames', 'its argument', shown, A_BOOLEAN);
  return makeRule(callLabel('classNames', shown), { kind: 'classNames', shown });
}
