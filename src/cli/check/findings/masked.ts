// Finds what the set took for noise, though it was the same in every run.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { orNothing } from '../../../platform/support/errors.js';
import { lazy } from '../../../platform/support/shared.js';
import { timeOfEpoch, timeOfText } from '../../../rules/presets/exact/writtenTimes.js';
import { callLabel } from '../../../rules/rule.js';
import type { Guess } from '../protocol.js';
import type { Run } from '../launch/run.js';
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

export function maskedFindings(first: Run, others: readonly Run[]): Finding[] {
  const isClockMoved = others.some(({ conditions }) => conditions.includes('clock'));
  const ofFiles = lazy(fileTimes);
  const isMachines = ({ value }: Guess): boolean =>
    (timeOfText(value) ?? timeOfEpoch(value))?.instants.some((instant) => ofFiles().has(Math.floor(instant / 1000))) ??
    false;
  return first.all().flatMap((assertion) => {
    if (assertion.guesses.length === 0) return [];
    const values = others.map((run) => new Set(counterpart(assertion, first, run)?.guesses.map(({ value }) => value)));
    const distinct = new Map(assertion.guesses.map((guess) => [`${guess.path} ${guess.value}`, guess]));
    const constant = [...distinct.values()].filter(
      (guess) => values.every((own) => own.has(guess.value)) && (!guess.isTime || (isClockMoved && !isMachines(guess))),
    );
    return constant.map(({ path, value, isFormatted }): Finding => {
      const isStorable = assertion.set === 'exact' && !isFormatted;
      const rules = isStorable ? [] : [callLabel('keep', path)];
      const advice = isStorable
        ? 'Run check --write. It spells the value out in the snapshot, which then keeps it.'
        : `To have the snapshot check it, add to ${isFormatted ? 'the call that formats it' : 'sieve()'} or overrideRules():\n${rules[0]}`;
      return { ...about(assertion), kind: 'masked', path, values: [value], advice, rules };
    });
  });
}
