import { sleep } from '../../platform/host/clock.js';
import { worker } from '../../platform/host/worker.js';
import { checkOptions, wholeNumber } from '../../platform/support/check.js';
import { sieveError } from '../../platform/support/errors.js';
import { typeName } from '../../platform/support/kinds.js';
import { lazy } from '../../platform/support/shared.js';
import { callLabel } from '../../rules/rule.js';
import { unwrap } from '../../rules/scopes/sieve.js';
import type { RuleList } from '../../rules/scopes/state.js';
import { columnOf, type Variation } from '../advice/compare.js';
import { isTimeOfDay, showsSeconds } from '../advice/seconds.js';
import { adviceFor, type Run } from '../advice/suggest.js';
import { elementAt, Report, whereIs } from '../explain/report.js';
import { diff, failure, type MatcherContext, type MatcherResult } from './shared/context.js';

/**
 * How often `toBeStable` calls its factory, and how far apart.
 *
 * @example await expect(load).toBeStable({ runs: 10, wait: 0 });
 */
export interface StableOptions {
  /** How many calls to compare. The default is 5. */
  readonly runs?: number;
  /** Real milliseconds between calls, fake timers or not. The default is 2, and up to a second once where a clock's seconds show. */
  readonly wait?: number;
}

const SET_THE_CLOCK =
  "That is the time of day, and a rule would hide it for good. Set the test's clock with your runner's fake timers.";
const WIDTH = 100;
const MOST_ROWS = 20;

/** Two values on a line each, cut to the part around their first difference. */
export function excerpts(values: readonly string[]): string[] {
  const [a, b] = values.map((value) => value.replace(/\n\s*/g, ' '));
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const from = Math.max(a.length, b.length) > WIDTH ? Math.max(0, same - WIDTH / 4) : 0;
  return [a, b].map(
    (line) => `${from > 0 ? '…' : ''}${line.slice(from, from + WIDTH)}${line.length > from + WIDTH ? '…' : ''}`,
  );
}

/** One row for each column, since a thousand items that vary are one finding. */
function describeVariations(variations: readonly Variation[]): string[] {
  const rows = new Map<string, string>();
  for (const { kind, path, isKey, runs } of variations) {
    const place = runs.find((run) => run?.place)?.place;
    const where = whereIs({ path: columnOf(path), ...(place && elementAt(place)) });
    const heading = `${where}${isKey ? ' (a key)' : ''}${kind === 'order' ? ' (order only)' : ''}`;
    if (rows.has(heading)) continue;
    const texts = [...new Set(runs.map((run) => run?.print() ?? '(absent)'))];
    const [one, another] = excerpts([texts[0], texts[1] ?? texts[0]]);
    rows.set(heading, `  ${heading}\n    one run:  ${one}\n    another:  ${another}`);
  }
  return [...rows.values()];
}

function failureFor(
  context: MatcherContext,
  call: string,
  runs: readonly Run[],
  rules: RuleList,
  from: number,
): string {
  const { variations, suggestions } = adviceFor(runs, rules);
  const rows = describeVariations(variations);
  const [one, another] = new Set(runs.map(({ report }) => report.view.text));
  const isClock = variations.some((variation) =>
    isTimeOfDay(
      variation.runs.map((run) => run?.text ?? ''),
      from,
      worker.now(),
    ),
  );
  const byRules =
    suggestions.length > 0
      ? [
          'If that is noise, add these rules to sieve(), overrideRules() or configure():',
          suggestions.map(({ code }) => `  ${code},`).join('\n'),
        ]
      : [
          'No safe rule exists: any that steadied these runs would also hide what they have in common, or the whole value. ' +
            'Make the value repeatable, or snapshot a part of it.',
          diff(context, one, another, ['One run', 'Another']),
        ];
  const advice = isClock ? [SET_THE_CLOCK] : byRules;
  const verdict = `Expected all ${runs.length} runs to print the same, but ${rows.length === 1 ? 'this' : 'these'} varied:`;
  const more = rows.length > MOST_ROWS ? `\n  and ${rows.length - MOST_ROWS} more` : '';
  return failure(context, call, verdict, rows.slice(0, MOST_ROWS).join('\n') + more, ...advice);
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
  const startedAt = worker.now();
  const runAfter = async (ms: number): Promise<void> => {
    await sleep(ms);
    const value = await (factory as () => unknown)();
    runs.push({ value, report: new Report(value, rules) });
  };
  const isSteady = (): boolean => runs.every(({ report }) => report.view.text === runs[0].report.view.text);
  while (runs.length < count) await runAfter(runs.length === 0 ? 0 : wait);
  if (options.wait === undefined && isSteady() && showsSeconds(runs[0].report.view.text))
    await runAfter(1005 - (worker.now() % 1000));
  const call = callLabel('toBeStable', Object.keys(options).length > 0 ? options : undefined);
  if (isSteady()) {
    const verdict = `Expected the runs to print differently, but all ${count} print the same.`;
    return {
      pass: true,
      message: () => failure(this, call, verdict, 'If a rule hides what varies, explain(value) names it.'),
    };
  }
  return { pass: false, message: lazy(() => failureFor(this, call, runs, rules, startedAt)) };
}
