import { A_TEXT_OR_PATTERN, check } from '../../platform/support/check.js';
import { typeName } from '../../platform/support/kinds.js';
import { copyRegExp, escapeRegExp } from '../../platform/support/text.js';
import { callLabel, makeRule, type Rule } from '../rule.js';

/**
 * Rewrites or deletes text wherever `scrub` reaches, before any detector sees it. Every match is replaced. In a
 * replacement string, `$1` and the like work only with a RegExp.
 *
 * @example replaceText(/\r\n/, '\n')
 */
export function replaceText(
  target: string | RegExp,
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as String#replace has them
  replacement: string | ((found: string, ...more: any[]) => string),
): Rule {
  check('replaceText', 'the text to find', target, A_TEXT_OR_PATTERN);
  check('replaceText', 'its replacement', replacement, {
    wanted: "a string, which may be '', or a function that returns one",
    accepts: (value) => typeof value === 'string' || typeof value === 'function',
  });
  const compute = (found: string, ...more: unknown[]): string => {
    const result: unknown = typeof replacement === 'string' ? replacement : replacement(found, ...more);
    if (typeof result === 'string') return result;
    throw new TypeError(`it returned ${typeName(result)}, but must return a string`);
  };
  const isText = typeof target === 'string';
  const pattern = isText ? new RegExp(escapeRegExp(target), 'g') : copyRegExp(target, 'g');
  const rewrite = (text: string): string => {
    pattern.lastIndex = 0;
    if (!pattern.test(text)) return text;
    return typeof replacement === 'string' && !isText
      ? text.replace(pattern, replacement)
      : text.replace(pattern, compute);
  };
  // The text is often a secret, so messages never quote it.
  return makeRule(isText ? "replaceText('…')" : callLabel('replaceText', target), {
    kind: 'replaceText',
    pattern,
    rewrite,
  });
}
