import { compileSelector } from '../../model/selectors/compile.js';
import type { Selector } from '../../model/selectors/context.js';
import { A_FUNCTION, A_NAME, check } from '../../platform/support/check.js';
import { callLabel, makeRule, type Rule } from '../rule.js';

/**
 * Sorts a collection's items after masking: by what they print, or first by a member or a key.
 *
 * @example unordered('rows', 'name')
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a callback knows what it selected
export function unordered(selector: Selector, by?: string | ((item: any) => unknown)): Rule {
  const patterns = compileSelector('unordered', selector, 'all');
  check('unordered', 'its sort key', by, {
    wanted: "a member's name, or a function from an item to its key",
    accepts: (value) => value === undefined || A_NAME.accepts(value) || A_FUNCTION.accepts(value),
  });
  return makeRule(callLabel('unordered', selector, by), { kind: 'unordered', patterns, by });
}
