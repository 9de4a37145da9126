import { compileSelector } from '../../model/selectors/compile.js';
import type { Selector } from '../../model/selectors/context.js';
import { A_TEXT_OR_PATTERN, checkNoMore, checkOptions } from '../../platform/support/check.js';
import { isRegExp } from '../../platform/support/kinds.js';
import { copyRegExp, escapeRegExp } from '../../platform/support/text.js';
import { callLabel, makeRule, type Rule } from '../rule.js';
import { ONE_SELECTOR } from '../select.js';

/**
 * What `unorderedText` takes for the parts of a string, and which of them it sorts.
 *
 * @example unorderedText('stdout', { split: '\n\n', only: /^wrote / })
 */
export interface UnorderedTextOptions {
  /** What stands between two parts. The default is `'\n'`. */
  readonly split?: string | RegExp;
  /** The parts that do not match this keep their places. */
  readonly only?: RegExp;
}

/**
 * Sorts the parts of a string after masking: by default, its lines.
 *
 * @example unorderedText('stdout', { only: /^wrote / })
 */
export function unorderedText(selector: Selector, options: UnorderedTextOptions = {}, ...extra: never[]): Rule {
  const patterns = compileSelector('unorderedText', selector, 'all');
  checkNoMore('unorderedText', typeof options === 'string' ? [options] : extra, ONE_SELECTOR);
  checkOptions('unorderedText', options, { split: A_TEXT_OR_PATTERN, only: { wanted: 'a RegExp', accepts: isRegExp } });
  const { split = '\n', only } = options;
  // A carriage return would stay with every line but the last, and so tell which one that was.
  const between = typeof split === 'string' ? new RegExp(escapeRegExp(split).replace(/\r?\n/g, '\\r?\\n')) : split;
  const parting = { split: copyRegExp(between, 'g'), only: only && copyRegExp(only) };
  return makeRule(callLabel('unorderedText', selector), { kind: 'unorderedText', patterns, ...parting });
}
