// Finds what the set took for noise, though it was the same in every run, or always as far from the present.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, type Remedy } from '../../../diagnose/advice/remedy.js';
import { columnOf } from '../../../diagnose/advice/spot.js';
import { orNothing } from '../../../platform/support/errors.js';
import { groupBy } from '../../../platform/support/lists.js';
import { lazy } from '../../../platform/support/shared.js';
import { DAY, MINUTE } from '../../../platform/support/times.js';
import { timeOfEpoch, timeOfText } from '../../../rules/presets/exact/writtenTimes.js';
import { spellDistance } from '../../../rules/printing/relativeTime.js';
import type { Assertion, Guess } from '../protocol.js';
import type { Run } from '../launch/run.js';
import { clockAdvice, relativeTimeFor } from './clock.js';
import { about, type Finding } from './finding.js';
import { counterpart } from './pairs.js';

const MOST_FILES = 50_000;

/** The seconds at which the project's files were made and changed. Those are the same in every run, but only here. */
function fileTimes(): Set<number> {
  const seconds = new Set<number>();
  const paths = ['.'];
  for (const path of paths) {
    const stats = orNothing(() => statSync(path));
    for (const time of stats ? [stats.mtimeMs, stats.ctimeMs, stats.birthtimeMs] : [])
      seconds.add(Math.floor(time / 1000)).add(Math.floor((time + 1) / 1000));
    if (!stats?.isDirectory() || paths.length > MOST_FILES || /(?:node_modules|\.git)$/.test(path)) continue;
    for (const name of orNothing(() => readdirSync(path)) ?? []) paths.push(join(path, name));
  }
  return seconds;
}

const keeping = (path: string): Remedy => ({
  maker: 'keep',
  selectors: [path],
  columns: [columnOf(path)],
  labels: [path],
});

function constantFinding(assertion: Assertion, { path, value, isFormatted }: Guess): Finding {
  const isStorable = assertion.set === 'exact' && !isFormatted;
  const remedies = isStorable ? [] : [keeping(path)];
  const advice = isStorable
    ? 'Run check --write. It spells the value out in the snapshot, which then keeps it.'
    : `To have the snapshot check it, add to ${isFormatted ? 'the call that formats it' : 'sieve()'} or overrideRules():\n${codeOf(remedies[0])}`;
  return { ...about(assertion), kind: 'masked', path, values: [value], advice, fix: { remedies, revealed: value } };
}

function distanceFinding(assertion: Assertion, { path, distance, isWhole, isFormatted }: Guess): Finding {
  const column = columnOf(path);
  const otherwise = isWhole && !isFormatted ? relativeTimeFor(assertion, column) : undefined;
  const values = [`now${spellDistance(distance!, Math.abs(distance!) < 5 * MINUTE ? 5000 : MINUTE)}`];
  const finding = { ...about(assertion), kind: 'masked', path, column, values } as const;
  const why = 'a wrong expiry or date would pass too';
  if (assertion.set === 'exact')
    return { ...finding, advice: clockAdvice(assertion, why), fix: { remedies: [], clock: { otherwise } } };
  // The older sets mask a time whatever the test's clock says.
  const remedies = [otherwise ?? keeping(path)];
  const add = `to sieve() or overrideRules():\n${codeOf(remedies[0])}`;
  return otherwise
    ? { ...finding, advice: `To have the snapshot check that, add ${add}`, fix: { remedies } }
    : {
        ...finding,
        advice: `${clockAdvice(assertion, why)}\nThen add ${add}`,
        fix: { remedies, clock: { otherwise } },
      };
}

/** Each time by its path, and its place among the times there. */
function timesOf(guesses: readonly Guess[] = []): Map<string, Guess> {
  const counts = new Map<string, number>();
  const keyOf = ({ path }: Guess): string => `${counts.set(path, (counts.get(path) ?? 0) + 1).get(path)} ${path}`;
  return new Map(guesses.filter(({ isTime }) => isTime).map((guess) => [keyOf(guess), guess]));
}

/** Whether another run worked a time out from its clock in the same way. */
function keepsDistance(guess: Guess, other: Guess | undefined, { conditions }: Run): boolean {
  const gap = Math.abs(guess.distance! - (other?.distance ?? NaN));
  // The clock moves by over a year. "The end of next month" then keeps its distance only roughly.
  if (conditions.includes('clock')) return gap < 32 * DAY;
  return conditions.includes('zone') ? gap < 2 * DAY : gap < 2 * MINUTE || other?.value === guess.value;
}

export function maskedFindings(first: Run, others: readonly Run[]): Finding[] {
  const isClockMoved = others.some(({ conditions }) => conditions.includes('clock'));
  const ofFiles = lazy(fileTimes);
  const isMachines = ({ value }: Guess): boolean =>
    (timeOfText(value) ?? timeOfEpoch(value))?.instants.some((instant) => ofFiles().has(Math.floor(instant / 1000))) ??
    false;
  return first.all().flatMap((assertion) => {
    if (assertion.guesses.length === 0) return [];
    const inOthers = others.map((run) => counterpart(assertion, first, run)?.guesses);
    const values = inOthers.map((guesses) => new Set(guesses?.map(({ value }) => value)));
    const isConstant = ({ value }: Guess): boolean => values.every((own) => own.has(value));
    const distinct = new Map(assertion.guesses.map((guess) => [`${guess.path} ${guess.value}`, guess]));
    const constant = [...distinct.values()].filter(
      (guess) => isConstant(guess) && (!guess.isTime || (isClockMoved && !isMachines(guess))),
    );
    const times = inOthers.map(timesOf);
    const following = [...timesOf(assertion.guesses)].flatMap(([key, guess]) =>
      !isConstant(guess) && others.every((run, at) => keepsDistance(guess, times[at].get(key), run)) ? guess : [],
    );
    return [
      ...constant.map((guess) => constantFinding(assertion, guess)),
      ...groupBy(following, ({ path }) => columnOf(path)).map(([guess]) => distanceFinding(assertion, guess)),
    ];
  });
}
