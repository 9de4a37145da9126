// A suite goes in, and its findings come out. A steady one costs three runs.
import { concealed } from '../../diagnose/secrets/secrets.js';
import { CommandError } from '../command.js';
import { shownPath } from '../terminal/text.js';
import { type ConditionName, CONDITIONS } from './conditions/table.js';
import { findFlakes, type Flake } from './findings/causes.js';
import type { Finding } from './findings/finding.js';
import { maskedFindings } from './findings/masked.js';
import { differs } from './findings/pairs.js';
import { uncheckedFindings } from './findings/unchecked.js';
import { unusedFindings } from './findings/unused.js';
import { variesFindings } from './findings/varies.js';
import type { Run } from './launch/run.js';
import type { Suite } from './launch/suite.js';
import type { Options } from './options.js';

export interface Checked {
  /** The run of the suite as it is. */
  readonly first: Run;
  readonly flakes: readonly Flake[];
  readonly findings: readonly Finding[];
  /** The conditions that were changed. */
  readonly conditions: readonly ConditionName[];
  /** Lines for the report about the conditions that could not be changed. */
  readonly notes: readonly string[];
}

function refuseEmpty({ runners, openings, assertions, failures, ending }: Run, { script }: Suite): void {
  const ofFiles = failures.filter(({ file }) => file !== undefined);
  const others = failures.filter(({ words }) => words === undefined);
  const said = [
    ...others.map(({ file, problem }) => (file ? `${shownPath(file)}: ${problem}.` : `${problem}.`)),
    ending.timedOutAfter && `It did not end within ${ending.timedOutAfter} s.`,
    ending.cacheHit,
    ending.output,
  ].filter(Boolean);
  const refuse = (problem: string): never => {
    throw new CommandError(concealed([problem, ...said].join('\n\n')));
  };
  if (runners.length === 0)
    refuse(
      `${script.shown} ${ending.failure ? `failed with ${ending.failure}, and ` : ''}started no Vitest, Jest or node --test that check could reach. ` +
        'Mend the script, or name another with --script or --command.',
    );
  if (openings.length === 0 && ofFiles.length === 0)
    refuse(`${script.shown} ran no test file. Fix what it says, and try again:`);
  if (assertions.size === 0 && failures.length === 0)
    throw new CommandError('the tests took no snapshot, so there is nothing to check.');
}

function notesOn(changed: Run): string[] {
  const isPinned = (name: ConditionName): boolean =>
    CONDITIONS[name].pin !== undefined && changed.openings.every(({ pinned }) => pinned.includes(name));
  const pinned = changed.openings.length > 0 ? changed.conditions.filter(isPinned) : [];
  return [...new Set(changed.notes), ...pinned.map((name) => `The project pins the ${name}, so it stayed.`)];
}

/** What still varies in some files, once their clocks are set. */
export async function checkAgain(suite: Suite, files: readonly string[], { conditions }: Checked): Promise<Checked> {
  const [first, rerun] = [await suite.run({ files }), await suite.run({ files })];
  const changed = await suite.run({ files, conditions });
  const flakes = await findFlakes(suite, { first, reruns: [rerun], changed });
  return { first, flakes, findings: await variesFindings(flakes, first, suite), conditions, notes: [] };
}

export async function checkSuite(suite: Suite, { vary: conditions, extraRuns }: Options): Promise<Checked> {
  const first = await suite.firstRun();
  refuseEmpty(first, suite);
  const giveUp = (): Checked => {
    const findings = uncheckedFindings(suite.runs, new Set());
    return { first, flakes: [], findings: findings.filter(({ assertion }) => !assertion), conditions, notes: [] };
  };
  const hasTimedOut = (): boolean => suite.runs.some(({ ending }) => ending.timedOutAfter);
  if (first.assertions.size === 0 || hasTimedOut()) return giveUp();
  const reruns = [await suite.run()];
  if (hasTimedOut()) return giveUp();
  const changed = await suite.run({ conditions });
  while (reruns.length <= extraRuns && !hasTimedOut()) reruns.push(await suite.run());
  const flakes = await findFlakes(suite, { first, reruns, changed });
  const variesToday = ({ samples, assertion }: Flake): boolean => samples.some((sample) => differs(sample, assertion));
  const findings = [
    ...(await variesFindings(flakes, first, suite)),
    ...maskedFindings(first, [...reruns, changed]),
    ...unusedFindings(suite.runs),
    ...uncheckedFindings(suite.runs, new Set(flakes.filter(variesToday).map(({ assertion }) => assertion))),
  ];
  return { first, flakes, findings, conditions, notes: notesOn(changed) };
}
