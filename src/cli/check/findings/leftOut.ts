// Finds the rules that matched nothing, and what could not be checked.
import { readFileSync } from 'node:fs';
import { quote } from '../../../platform/support/describe.js';
import { cached } from '../../../platform/support/shared.js';
import type { Assertion, RuleUse } from '../protocol.js';
import { plural } from '../report.js';
import type { SuiteRun } from '../launch/run.js';
import { describeRun } from '../launch/suite.js';
import { about, type Found, shown } from './finding.js';

const NOWHERE = { file: null, line: null, test: null, path: null, causes: [], values: [] };

/** Only a whole suite can tell, so there are none where a test failed, or a file has `.only`. */
export function unusedFindings(runs: readonly SuiteRun[]): Found[] {
  const byRule = new Map<string, RuleUse[]>();
  for (const use of runs.flatMap(({ rules }) => rules))
    cached(byRule, `${use.origin} ${use.label}`, () => []).push(use);
  const unused = [...byRule.values()].filter((uses) => !uses.some(({ isUsed }) => isUsed));
  const hasOnly = (file: string): boolean => /\b(?:test|it|describe|suite)\.only\b/.test(readFileSync(file, 'utf8'));
  if (unused.length === 0 || runs[0].failures.length > 0 || [...runs[0].files].some(hasOnly)) return [];
  return unused.map((uses) => {
    const [, file, line] = /^(.*):(\d+)$/.exec(uses[0].origin)!;
    const near = [...new Set(uses.flatMap((use) => use.near))].slice(0, 3).map(quote).join(' or ');
    const advice = near ? `Did you mean ${near}?` : 'Fix its selector, or remove it.';
    return { ...NOWHERE, kind: 'unused', file: shown(file), line: Number(line), values: [uses[0].label], advice };
  });
}

export function failingStored(assertion: Assertion): Found {
  const advice = 'Its stored snapshot fails, in the run as it is. Fix the code, or update the snapshot.';
  return { ...about(assertion), kind: 'unchecked', advice };
}

function inRun({ conditions }: SuiteRun, at: number): string {
  if (conditions.length === 0) return at === 0 ? 'in the run as it is' : 'in the second run';
  return `in the run ${describeRun(conditions)}`;
}

/** @param varying those whose stored snapshot may fail just because they vary */
export function uncheckedFindings(runs: readonly SuiteRun[], varying: ReadonlySet<Assertion>): Found[] {
  const [first] = runs;
  const findings = new Map<string, Found>();
  const failedFiles = runs.map(({ failures }) => new Set(failures.map(({ file }) => file)));
  runs.forEach((run, at) => {
    const hint = run.conditions.length > 1 ? ' To find which change does it, or to leave it out, use --vary.' : '';
    for (const { file, test = null, problem } of run.failures) {
      const advice = `${problem[0].toUpperCase()}${problem.slice(1)}, ${inRun(run, at)}.${hint}`;
      cached(findings, `${file} ${test}`, (): Found => ({
        ...NOWHERE,
        kind: 'unchecked',
        file: file ? shown(file) : null,
        test,
        advice,
      }));
    }
    for (const key of at === 0 ? [] : new Set([...first.assertions.keys(), ...run.assertions.keys()])) {
      const [own = [], others = []] = [first.assertions.get(key), run.assertions.get(key)];
      const [assertion] = [...own, ...others];
      // A failure there has been reported.
      if (own.length === others.length || failedFiles[0].has(assertion.file) || failedFiles[at].has(assertion.file))
        continue;
      const advice = `It was reached ${plural(own.length, 'time')} ${inRun(first, 0)}, and ${others.length} ${inRun(run, at)}.`;
      cached(findings, key, (): Found => ({ ...about(assertion), kind: 'unchecked', advice }));
    }
  });
  const failing = first.all().filter((assertion) => assertion.stored === 'differs' && !varying.has(assertion));
  return [...findings.values(), ...failing.map(failingStored)];
}
