import { Report } from '../explain/report.js';
import { type Run, type Suggestion, suggestRules } from '../explain/suggest.js';
import { sleep } from '../host/clock.js';
import { callLabel } from '../rules/rule.js';
import { unwrap } from '../scopes/sieve.js';
import { checkOptions, wholeNumber } from '../support/check.js';
import { sieveError } from '../support/errors.js';
import { typeName } from '../support/kinds.js';
import { failure, type MatcherContext, type MatcherResult } from './context.js';

/**
 * How often `toBeStable` calls its factory, and how far apart.
 *
 * @example await expect(load).toBeStable({ runs: 10, wait: 0 });
 */
export interface StableOptions {
  /** How many calls to compare. The default is 5. */
  readonly runs?: number;
  /** Real milliseconds between calls, fake timers or not. The default is 2. */
  readonly wait?: number;
}

const WIDTH = 100;

/** Two values on a line each, cut to the part around their first difference. */
function excerpts(values: readonly string[]): string[] {
  const [a, b] = values.map((value) => value.replace(/\n\s*/g, ' '));
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const from = Math.max(a.length, b.length) > WIDTH ? Math.max(0, same - WIDTH / 4) : 0;
  return [a, b].map(
    (line) => `${from > 0 ? '…' : ''}${line.slice(from, from + WIDTH)}${line.length > from + WIDTH ? '…' : ''}`,
  );
}

function describeVariation({ path, values, remedy }: Suggestion): string {
  const [one, another] = excerpts(values);
  return `  ${path}${remedy === 'unordered' ? ' (order only)' : ''}\n    one run:  ${one}\n    another:  ${another}`;
}

export async function toBeStable(
  this: MatcherContext,
  received: unknown,
  options: StableOptions = {},
): Promise<MatcherResult> {
  const { value: factory, rules } = unwrap(received) ?? { value: received, rules: [] };
  if (typeof factory !== 'function') {
    throw sieveError(
      `toBeStable() got a value of type ${typeName(factory)}, but has to make the value several times. ` +
        'Pass a function: await expect(() => makeIt()).toBeStable().',
    );
  }
  checkOptions('toBeStable', options, { runs: wholeNumber(2), wait: wholeNumber(0, 2 ** 31 - 2) });
  const { runs: count = 5, wait = 2 } = options;
  const runs: Run[] = [];
  while (runs.length < count) {
    if (runs.length > 0) await sleep(wait);
    const value = await (factory as () => unknown)();
    runs.push({ value, report: new Report(value, rules) });
  }
  const call = callLabel('toBeStable', Object.keys(options).length > 0 ? options : undefined);
  if (runs.every(({ report }) => report.view.text === runs[0].report.view.text)) {
    const verdict = `Expected the runs to print differently, but all ${count} print the same.`;
    return {
      pass: true,
      message: () => failure(this, call, verdict, 'If a rule hides what varies, explain(value) names it.'),
    };
  }
  const message = (): string => {
    const suggestions = suggestRules(runs, rules);
    return failure(
      this,
      call,
      `Expected all ${count} runs to print the same, but ${suggestions.length === 1 ? 'this' : 'these'} varied:`,
      suggestions.map(describeVariation).join('\n'),
      'If that is noise, add these rules to sieve(), overrideRules() or configure():',
      suggestions.map(({ code }) => `  ${code},`).join('\n'),
    );
  };
  return { pass: false, message };
}
