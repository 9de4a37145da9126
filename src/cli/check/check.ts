// A suite goes in, and its findings come out. A steady one costs three runs.
import { findFlakes, type Flake } from './findings/causes.js';
import type { Found } from './findings/finding.js';
import { uncheckedFindings, unusedFindings } from './findings/leftOut.js';
import { maskedFindings } from './findings/masked.js';
import { differs } from './findings/pairs.js';
import { variesFindings } from './findings/varies.js';
import { CannotCheck, type Condition, type Options } from './options.js';
import { canShuffle } from './launch/commands.js';
import type { SuiteRun } from './launch/run.js';
import type { Suite } from './launch/suite.js';

export interface Checked {
  /** The run of the suite as it is. */
  readonly first: SuiteRun;
  readonly flakes: readonly Flake[];
  readonly findings: readonly Found[];
  /** The conditions that were changed. */
  readonly conditions: readonly Condition[];
  /** What the reader should know of those that were not. */
  readonly notes: readonly string[];
}

function refuseEmpty(first: SuiteRun, { project, lastOutput }: Suite): void {
  if (first.files.size === 0 && first.failures.length === 0)
    throw new CannotCheck(`${project.runner} ran no test file. Fix what it says, and try again:\n\n${lastOutput}`);
  if (first.assertions.size === 0 && first.failures.length === 0)
    throw new CannotCheck('the tests took no snapshot, so there is nothing to check.');
}

export async function checkSuite(suite: Suite, { vary }: Options): Promise<Checked> {
  const { project } = suite;
  const conditions = vary.filter((condition) => condition !== 'order' || canShuffle(project));
  const notes =
    conditions.length < vary.length ? ['This version of Node cannot shuffle tests, so their order stayed.'] : [];
  const first = await suite.run();
  refuseEmpty(first, suite);
  if (first.assertions.size === 0)
    return { first, flakes: [], findings: uncheckedFindings([first], new Set()), conditions, notes };
  const again = await suite.run();
  const changed = await suite.run({ conditions, files: [...first.files] });
  for (const pinned of ['zone', 'locale'] as const) {
    if (conditions.includes(pinned) && [...changed.had[pinned]].every((value) => first.had[pinned].has(value)))
      notes.push(`The project pins the ${pinned}, so it stayed.`);
  }
  const runs = [first, again, changed];
  const flakes = await findFlakes(suite, first, again, changed);
  const variesToday = ({ samples, assertion }: Flake): boolean => samples.some((sample) => differs(sample, assertion));
  const findings = [
    ...variesFindings(flakes, project),
    ...maskedFindings(first, [again, changed]),
    ...(project.isPartial ? [] : unusedFindings(runs)),
    ...uncheckedFindings(runs, new Set(flakes.filter(variesToday).map(({ assertion }) => assertion))),
  ];
  return { first, flakes, findings, conditions, notes };
}
