import { compileSelector } from '../../model/selectors/compile.js';
import type { Context, Selector } from '../../model/selectors/context.js';
import { check } from '../../platform/support/check.js';
import { callLabel, makeRule, type Rule } from '../rule.js';

/**
 * Prints another value in a member's place. The other rules filter that value in turn.
 *
 * @example replace('image', ({ value }) => `${value.length} bytes`)
 */
export function replace(selector: Selector, replacement: (context: Context) => unknown): Rule {
  const patterns = compileSelector('replace', selector, 'all');
  check('replace', 'its replacement', replacement, {
    wanted: 'a function that returns the value to print, such as () => 0',
    accepts: (value) => typeof value === 'function',
  });
  return makeRule(callLabel('replace', selector), { kind: 'replace', patterns, replacement });
}
