import { compileSelector } from '../../model/selectors/compile.js';
import type { Selector } from '../../model/selectors/context.js';
import { checkNoMore } from '../../platform/support/check.js';
import { checkMaskOptions, type MaskOptions } from '../../platform/support/placeholderOptions.js';
import { callLabel, makeRule, type Rule } from '../rule.js';
import { ONE_SELECTOR } from '../select.js';

/**
 * Prints a placeholder in place of a value. `null`, `undefined`, `NaN` and an invalid Date stay.
 *
 * @example mask('durationMs', { as: 'ms', expect: expect.any(Number) })
 */
export function mask(selector: Selector, options: MaskOptions = {}, ...extra: never[]): Rule {
  const patterns = compileSelector('mask', selector, 'all');
  checkNoMore('mask', typeof options === 'string' ? [options] : extra, ONE_SELECTOR);
  checkMaskOptions('mask', options);
  return makeRule(callLabel('mask', selector), { kind: 'mask', patterns, options: { ...options } });
}
