import { compileSelector } from '../../model/selectors/compile.js';
import type { Selector } from '../../model/selectors/context.js';
import { checkNoMore } from '../../platform/support/check.js';
import { callLabel, makeRule, type Rule } from '../rule.js';
import { ONE_SELECTOR } from '../select.js';

/**
 * Prints a string that holds HTML as markup, so that rules reach inside.
 *
 * @example parseHtml('response.text')
 */
export function parseHtml(selector: Selector, ...extra: never[]): Rule {
  const patterns = compileSelector('parseHtml', selector, 'all');
  checkNoMore('parseHtml', extra, ONE_SELECTOR);
  return makeRule(callLabel('parseHtml', selector), { kind: 'parseHtml', patterns });
}
