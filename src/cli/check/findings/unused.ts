// Finds the user's rules that matched nothing. Only a run in which every test that could need a rule has passed can tell.
import { quote } from '../../../platform/support/describe.js';
import { cached } from '../../../platform/support/shared.js';
import { shownPath } from '../../terminal/text.js';
import type { Run } from '../launch/run.js';
import type { RuleUse } from '../protocol.js';
import { type Finding, NOWHERE } from './finding.js';

function isWhole({ failures, runners, files }: Run): boolean {
  const hasRunAll = runners.every(
    ({ isFiltered, testFiles = [] }) => !isFiltered && testFiles.every((file) => files.has(file)),
  );
  return hasRunAll && failures.length === 0;
}

export function unusedFindings(runs: readonly Run[]): Finding[] {
  const [first] = runs;
  if (!isWhole(first)) return [];
  const byRule = new Map<string, RuleUse[]>();
  for (const use of runs.flatMap(({ rules }) => rules))
    cached(byRule, `${use.file}:${use.line} ${use.label}`, () => []).push(use);
  // A rule in a test file is for that file alone. One outside this folder may serve other packages of a workspace.
  const canTell = (file: string): boolean =>
    first.files.has(file)
      ? !first.filesWithSkips.has(file)
      : first.filesWithSkips.size === 0 && !shownPath(file).startsWith('../');
  return [...byRule.values()].flatMap((uses): Finding | [] => {
    const [{ file, line, label }] = uses;
    if (uses.some(({ isUsed }) => isUsed) || !canTell(file)) return [];
    const near = [...new Set(uses.flatMap((use) => use.near))].slice(0, 3).map(quote).join(' or ');
    const advice = near ? `Did you mean ${near}?` : 'Fix its selector, or remove it.';
    return { ...NOWHERE, kind: 'unused', file: shownPath(file), line, values: [label], advice };
  });
}
