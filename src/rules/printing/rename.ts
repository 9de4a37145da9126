import { compileSelector } from '../../model/selectors/compile.js';
import type { Selector } from '../../model/selectors/context.js';
import { A_NAME, check } from '../../platform/support/check.js';
import { callLabel, makeRule, type Rule } from '../rule.js';

/**
 * Prints a member under another name. Selectors go on using the real one.
 *
 * @example rename('_id', 'id')
 */
export function rename(selector: Selector, name: string): Rule {
  const patterns = compileSelector('rename', selector, 'all');
  check('rename', 'the new name', name, A_NAME);
  return makeRule(callLabel('rename', selector, name), { kind: 'rename', patterns, name });
}
