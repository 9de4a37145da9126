import { compileSelector } from '../../model/selectors/compile.js';
import type { Selector } from '../../model/selectors/context.js';
import { checkNoMore } from '../../platform/support/check.js';
import { callLabel, makeRule, type Rule } from '../rule.js';
import { ONE_SELECTOR } from '../select.js';

/**
 * Prints a string that holds a JSON object or array as that structure, so that rules reach inside.
 *
 * @example parseJson('response.body')
 */
export function parseJson(selector: Selector, ...extra: never[]): Rule {
  const patterns = compileSelector('parseJson', selector, 'all');
  checkNoMore('parseJson', extra, ONE_SELECTOR);
  return makeRule(callLabel('parseJson', selector), { kind: 'parseJson', patterns });
}
