import { currentLayout, viewAlone } from '../../engine/print/standalone.js';
import type { View } from '../../engine/walk/view.js';
import { sleep } from '../../platform/host/clock.js';
import { worker } from '../../platform/host/worker.js';
import { checkOptions, wholeNumber } from '../../platform/support/check.js';
import { sieveError } from '../../platform/support/errors.js';
import { typeName } from '../../platform/support/kinds.js';
import { groupBy } from '../../platform/support/lists.js';
import { lazy } from '../../platform/support/shared.js';
import { callLabel } from '../../rules/rule.js';
import { unwrap } from '../../rules/scopes/sieve.js';
import type { RuleList } from '../../rules/scopes/state.js';
import { adviceFor, type Printing } from '../advice/advise.js';
import type { Variation } from '../advice/compare.js';
import { codeOf, type Remedy } from '../advice/remedy.js';
import { replayOf, replicaReplay } from '../advice/replica.js';
import { isTimeOfDay, showsSeconds } from '../advice/seconds.js';
import { shapeOf } from '../advice/shape.js';
import { labelOf } from '../advice/spot.js';
import { examplesOf, raceAdvice } from '../advice/wording.js';
import { withoutChanceMasks } from '../advice/lookAlikeIds.js';
import { concealed, knowSecrets, secretVariables } from '../secrets/secrets.js';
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

/** One call of the factory. It is printed at once, since a later call may change the value. */
interface Call {
  readonly value: unknown;
  readonly view: View;
}

const SET_THE_CLOCK =
  "That is the time of day, and a rule would hide it for good. Set the test's clock with your runner's fake timers.";
const MOST_ROWS = 20;

/** One for each column, since a thousand items that vary are one finding. */
function firstOfEach(variations: readonly Variation[]): Variation[] {
  return groupBy(variations, ({ spot, kind }) => `${spot.column} ${spot.isKey} ${kind === 'order'}`).map(
    ([first]) => first,
  );
}

function rowFor(variation: Variation): string {
  const { kind, spot } = variation;
  const element = spot.tag !== undefined && typeof spot.step === 'string' ? ` on <${spot.tag}>` : '';
  const [one, another] = examplesOf(variation);
  const heading = `${labelOf(spot)}${element}${spot.isKey ? ' (a key)' : ''}${kind === 'order' ? ' (order only)' : ''}`;
  return `  ${heading}\n    one run:  ${one}\n    another:  ${another}`;
}

function printingsOf(calls: readonly Call[], rules: RuleList): Printing[] {
  const shapes = withoutChanceMasks(
    calls.map(({ view }) => {
      const ids = {};
      return { shape: shapeOf(view, ids), ids };
    }),
  );
  const live = calls.map(({ value, view }, at) => ({ shape: shapes[at], replay: replayOf(value, rules, view.layout) }));
  // A factory that changes one object has left nothing to try rules on but what it printed.
  const isIntact = live.every(({ replay }, at) => replay([]).text === calls[at].view.text);
  return isIntact ? live : live.map(({ shape }) => ({ shape, replay: replicaReplay(shape) }));
}

function failureFor(
  context: MatcherContext,
  call: string,
  calls: readonly Call[],
  rules: RuleList,
  from: number,
): string {
  knowSecrets(secretVariables());
  const { variations, remedies, races, times } = adviceFor(printingsOf(calls, rules));
  const firsts = firstOfEach(variations);
  const isClock =
    times.size > 0 ||
    firsts.some(({ runs }) =>
      isTimeOfDay(
        runs.map((run) => run?.text ?? ''),
        from,
        worker.now(),
      ),
    );
  const listed = (own: readonly Remedy[]): string => own.map((remedy) => `  ${codeOf(remedy)},`).join('\n');
  const relative = [...times.values()].flatMap((remedy) => remedy ?? []);
  const [one, another] = [...new Set(calls.map(({ view }) => view.text))].map((text) => concealed(text));
  let advice = ['If that is noise, add these rules to sieve(), overrideRules() or configure():', listed(remedies)];
  if (isClock)
    advice = [
      SET_THE_CLOCK,
      ...(relative.length > 0 ? ['If the test cannot bear that, add:', listed([...remedies, ...relative])] : []),
    ];
  else if (races.size > 0) {
    const race = raceAdvice(firsts.find(({ spot }) => races.has(spot.column)) ?? firsts[0]);
    advice = [
      `No safe rule exists. ${race} Make the value repeatable, or snapshot a part of it.`,
      diff(context, one, another, ['One run', 'Another']),
    ];
  }
  const verdict = `Expected all ${calls.length} runs to print the same, but ${firsts.length === 1 ? 'this' : 'these'} varied:`;
  const more = firsts.length > MOST_ROWS ? `\n  and ${firsts.length - MOST_ROWS} more` : '';
  return failure(context, call, verdict, firsts.slice(0, MOST_ROWS).map(rowFor).join('\n') + more, ...advice);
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
  const runs: Call[] = [];
  const startedAt = worker.now();
  const runAfter = async (ms: number): Promise<void> => {
    await sleep(ms);
    const value = await (factory as () => unknown)();
    runs.push({ value, view: viewAlone(value, rules, currentLayout()) });
  };
  const isSteady = (): boolean => runs.every(({ view }) => view.text === runs[0].view.text);
  while (runs.length < count) await runAfter(runs.length === 0 ? 0 : wait);
  if (options.wait === undefined && isSteady() && showsSeconds(runs[0].view.text))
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
