import { Report } from '../explain/report.js';
import { checkNotEmpty } from '../../engine/print/blind.js';
import { currentLayout, viewAlone, viewChecked } from '../../engine/print/standalone.js';
import { classNames } from '../../rules/printing/classNames.js';
import type { Rule } from '../../rules/rule.js';
import { unwrap, withLast } from '../../rules/scopes/sieve.js';
import { checkNoMore } from '../../platform/support/check.js';
import { matcherRules } from './shared/asymmetric.js';
import { diff, failure, type MatcherContext, type MatcherResult } from './shared/context.js';

const CALL = 'toEqualFiltered(expected)';

export function toEqualFiltered(
  this: MatcherContext,
  given: unknown,
  wanted: unknown,
  ...extra: unknown[]
): MatcherResult {
  checkNoMore('toEqualFiltered', extra, 'To add rules, write expect(sieve(value, ...rules)).');
  const layout = currentLayout();
  const sharedRules = unwrap(given)?.rules ?? [];
  let [received, expected] = [given, wanted];
  const print = (...rules: Rule[]): [string, string] => [
    viewAlone(withLast(received, rules), [], layout).text,
    viewAlone(withLast(expected, rules), sharedRules, layout).text,
  ];
  // A picked path that only the expected value lacks is a difference, and no mistake.
  let texts = [viewChecked(received, [], layout).text, checkNotEmpty(viewAlone(expected, sharedRules, layout)).text];
  if (texts[0] !== texts[1]) {
    const rules = matcherRules(new Report(received), new Report(expected, sharedRules));
    [received, expected] = [withLast(received, rules.received), withLast(expected, rules.expected)];
    if (rules.expected.length > 0) texts = print();
  }
  const [receivedText, expectedText] = texts;
  const pass = receivedText === expectedText;
  const message = (): string => {
    if (pass)
      return failure(
        this,
        CALL,
        'Expected the two values to print differently, but both print as:',
        receivedText,
        'If a rule hides the difference, explain(value) names it.',
      );
    const advice =
      new Set(print(classNames(false))).size === 1
        ? 'Only the names of classes differ. To compare the members alone, write expect(sieve(value, classNames(false))).'
        : 'If a difference is noise, cover it with a rule: expect(sieve(value, mask(…))).';
    return failure(
      this,
      CALL,
      'Expected both values to print the same, but they differ:',
      diff(this, expectedText, receivedText),
      advice,
    );
  };
  return { pass, message };
}
