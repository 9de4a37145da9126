import { jestDiff } from '../host/libraries/index.js';
import { currentLayout, viewAlone } from '../print/standalone.js';
import { unwrap } from '../scopes/sieve.js';
import { checkNoMore } from '../support/check.js';
import { failure, type MatcherContext, type MatcherResult } from './context.js';

const CALL = 'toEqualFiltered(expected)';

/** Every colour comes from the runner, so that its colour setting decides. */
function diff({ utils }: MatcherContext, expected: string, received: string): string {
  const plain = (text: string): string => text;
  const dim = utils?.DIM_COLOR ?? plain;
  return jestDiff().diffLinesUnified(expected.split('\n'), received.split('\n'), {
    aColor: utils?.EXPECTED_COLOR ?? plain,
    bColor: utils?.RECEIVED_COLOR ?? plain,
    commonColor: dim,
    patchColor: dim,
    expand: false,
  });
}

export function toEqualFiltered(
  this: MatcherContext,
  received: unknown,
  expected: unknown,
  ...extra: unknown[]
): MatcherResult {
  checkNoMore('toEqualFiltered', extra, 'To add rules, write expect(sieve(value, ...rules)).');
  const layout = currentLayout();
  const receivedText = viewAlone(received, [], layout).text;
  const expectedText = viewAlone(expected, unwrap(received)?.rules ?? [], layout).text;
  const pass = receivedText === expectedText;
  const message = (): string =>
    pass
      ? failure(
          this,
          CALL,
          'Expected the two values to print differently, but both print as:',
          receivedText,
          'If a rule hides the difference, explain(value) names it.',
        )
      : failure(
          this,
          CALL,
          'Expected both values to print the same, but they differ:',
          diff(this, expectedText, receivedText),
          'If a difference is noise, cover it with a rule: expect(sieve(value, mask(…))).',
        );
  return { pass, message };
}
