// Finds what could not be checked: what failed, and assertions that only some of the runs reached.
import { concealed } from '../../../diagnose/secrets/secrets.js';
import { cached } from '../../../platform/support/shared.js';
import { plural, shownPath } from '../../terminal/text.js';
import type { Run } from '../launch/run.js';
import { describeRun } from '../launch/suite.js';
import type { Assertion, Failure } from '../protocol.js';
import { about, type Finding, NOWHERE } from './finding.js';

/** @param where it differs, if that is known */
export function failingStored(assertion: Assertion, where?: string): Finding {
  const advice = `Its stored snapshot fails${where ? ` at ${where}` : ''}, in the run as it is. Fix the code, or update the snapshot.`;
  return { ...about(assertion), kind: 'unchecked', advice };
}

function inRun(run: Run, at: number): string {
  if (run.conditions.length > 0 || at === 0) return `in the run ${describeRun(run.variant)}`;
  return at === 1 ? 'in the second run' : `in run ${at + 1}`;
}

function findingFor(
  { file, test, problem: given, advice: toDo, words, isFatal }: Failure,
  run: Run,
  at: number,
): Finding {
  // One test that cannot bear a change often takes many with it, each with words of its own.
  const problem = test !== undefined && run.conditions.length > 1 && !isFatal ? given.split(':')[0] : given;
  const hint = run.conditions.length > 1 ? ' To find which change does it, or to leave it out, use --vary.' : '';
  const quoted = words ? `\nIt printed\n${words.replace(/^/gm, '| ')}` : '';
  const said = `${problem[0].toUpperCase()}${problem.slice(1).replace(/\.$/, '')}, ${inRun(run, at)}.${hint}${toDo ? `\n${toDo}` : ''}${quoted}`;
  return {
    ...NOWHERE,
    kind: 'unchecked',
    file: file ? shownPath(file) : null,
    test: test ?? null,
    advice: concealed(said),
    isFatal,
  };
}

/**
 * @param runs all of them. Those of some files only count where they crashed.
 * @param varying those whose stored snapshot may fail just because they vary
 */
export function uncheckedFindings(runs: readonly Run[], varying: ReadonlySet<Assertion>): Finding[] {
  const [first] = runs;
  const findings = new Map<string, Finding>();
  const failedFiles = runs.map(({ failures }) => new Set(failures.map(({ file }) => file)));
  const isCutShort = ({ ending, runners }: Run): boolean =>
    Boolean(ending.failure) || runners.some((own) => !own.hasEnded);
  runs.forEach((run, at) => {
    const isWhole = run.variant.files === undefined;
    for (const failure of run.failures.filter(({ isFatal }) => isWhole || isFatal)) {
      const key = `${failure.file ?? failure.problem} ${failure.test} ${failure.isFatal}`;
      cached(findings, key, () => findingFor(failure, run, at));
    }
    if (at === 0 || !isWhole || isCutShort(first) || isCutShort(run)) return;
    for (const key of new Set([...first.assertions.keys(), ...run.assertions.keys()])) {
      const [own = [], others = []] = [first.assertions.get(key), run.assertions.get(key)];
      const assertion = own[0] ?? others[0];
      // If a test of that file failed, that is already a finding.
      if (own.length === others.length || failedFiles[0].has(assertion.file) || failedFiles[at].has(assertion.file))
        continue;
      const advice = `It was reached ${plural(own.length, 'time')} ${inRun(first, 0)}, and ${others.length} ${inRun(run, at)}.`;
      cached(findings, key, (): Finding => ({ ...about(assertion), kind: 'unchecked', advice }));
    }
  });
  const failing = first.all().filter((assertion) => assertion.verdict === 'differs' && !varying.has(assertion));
  return [...findings.values(), ...failing.map((assertion) => failingStored(assertion))];
}
