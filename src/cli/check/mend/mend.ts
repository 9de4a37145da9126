// A checked suite goes in. It plans the edits, tries them and records the snapshots. Out come the findings that are
// left, and what it did. An edit that fails its trial is narrowed, and in the end given up.
import { groupBy } from '../../../platform/support/lists.js';
import { cached } from '../../../platform/support/shared.js';
import { mapWithPauses } from '../../command.js';
import { checkAgain, type Checked } from '../check.js';
import { isToHold } from '../conditions/table.js';
import type { Finding } from '../findings/finding.js';
import { failingStored } from '../findings/unchecked.js';
import type { Run, Variant } from '../launch/run.js';
import type { Suite } from '../launch/suite.js';
import type { Assertion } from '../protocol.js';
import { Files } from './disk/files.js';
import { recordings } from './disk/recording.js';
import { linesFor } from './lines.js';
import { type Plan, Planner } from './plan/planner.js';
import { Project } from './plan/project.js';
import { type Format, formatterFor } from './source/prettier.js';
import { edited } from './source/writer.js';
import { type Runs, Trial } from './trial.js';

export interface Mended {
  readonly findings: readonly Finding[];
  readonly edits: readonly string[];
}

interface Pass extends Mended {
  readonly unfinished: readonly Assertion[];
}

type Texts = Map<string, string>;

/** After so many rounds, a file that still has a fault is left as it was. */
const MOST_ROUNDS = 6;

class Mender {
  private readonly project: Project;
  private readonly planner: Planner;
  private readonly earlier: readonly Run[];
  private readonly formats = new Map<string, Promise<Format>>();
  /** For each test file, the edits that it was last tried with. */
  private readonly tried = new Map<string, { readonly edits: string; readonly runs: Runs }>();

  constructor(
    private readonly suite: Suite,
    private readonly checked: Checked,
    private readonly files: Files,
  ) {
    this.project = new Project(checked, files);
    this.planner = new Planner(this.project);
    this.earlier = [...suite.runs];
  }

  async mend(): Promise<Pass> {
    const { planner, project } = this;
    await planner.prepare(this.suite.stop);
    for (let round = 1; ; round++) {
      const plan = planner.plan();
      const trial = new Trial(project, plan, this.earlier);
      const texts = plan.tasks.size > 0 ? await this.attempt(plan, trial) : new Map<string, string>();
      if (texts) return (this.files.close(texts), this.outcomeOf(plan, trial));
      for (const fault of trial.faults) planner.retreat(fault, plan);
      for (const { file, why } of round < MOST_ROUNDS ? [] : trial.faults) project.frozen.set(file, why);
      for (const { file } of round < 2 * MOST_ROUNDS ? [] : plan.tasks.keys())
        project.frozen.set(file, 'its trials did not settle');
    }
  }

  /** Gives the files' final texts, unless a trial has a fault or a file cannot be written. */
  private async attempt(plan: Plan, trial: Trial): Promise<Texts | undefined> {
    const { files, suite, checked } = this;
    const sources = await this.sourcesFor(plan);
    const reached = trial.reached();
    const testFiles = [...new Set(reached.map(({ file }) => file))];
    if (!files.write(sources) || !(await this.tryEdits(plan, trial, testFiles, sources))) return undefined;
    for (const file of testFiles) trial.judgeFailures(file, this.tried.get(file)!.runs[0]);
    await mapWithPauses(reached, suite.stop, (own) => trial.judge(own, this.tried.get(own.file)!.runs));
    if (trial.faults.length > 0) return undefined;
    const [texts, afters] = [new Map(sources), [...trial.recorded.values()]];
    const inline = new Set(afters.flatMap(({ storage, file }) => (storage.kind === 'inline' ? file : [])));
    const textOf = (file: string): string | undefined => sources.get(file) ?? files.original(file);
    for (const [file, text] of recordings(afters, textOf, (own) => checked.first.runnerOf(own)))
      texts.set(file, inline.has(file) ? await this.formatted(file, text) : text);
    if (!files.write(texts)) return undefined;
    const isForSuite = plan.placements.some(({ target }) => target.by === 'configure');
    const run = await suite.run(isForSuite ? {} : { files: testFiles });
    if (this.hasEnded(run, plan, trial, testFiles)) trial.judgeRecorded(run);
    return trial.faults.length === 0 && files.write(texts) ? texts : undefined;
  }

  private async formatted(file: string, text: string): Promise<string> {
    return (await cached(this.formats, file, () => formatterFor(file, this.files.original(file)!)))(text);
  }

  private async sourcesFor({ placements, clocks }: Plan): Promise<Texts> {
    const texts: Texts = new Map();
    for (const file of new Set([...placements.map((own) => own.file), ...clocks.keys()])) {
      const [own, clock] = [placements.filter((placement) => placement.file === file), clocks.get(file)];
      const rules = groupBy(own, ({ target }) => target.node).map((same) => ({
        target: same[0].target,
        remedies: same.map(({ remedy }) => remedy),
      }));
      const sample = own.at(0)?.users[0] ?? clock!.reached[0];
      texts.set(
        file,
        await this.formatted(file, edited(this.project.sourceOf(file)!, { sample, rules, clock: clock?.where })),
      );
    }
    return texts;
  }

  /** Runs the test files whose edits are new, as they are and under other conditions. */
  private async tryEdits(plan: Plan, trial: Trial, testFiles: readonly string[], sources: Texts): Promise<boolean> {
    const [{ suite, project, tried }, { conditions }] = [this, this.checked];
    const vouched: Record<string, string[]> = {};
    for (const { assertion, revealed } of plan.tasks.values()) (vouched[assertion.file] ??= []).push(...revealed);
    const editsOf = (file: string): string => {
      const setups = new Set(project.assertionsIn(file).map(({ configuredAt }) => configuredAt?.file));
      return JSON.stringify([vouched[file], ...[file, ...setups].map((own) => own && sources.get(own))]);
    };
    const files = testFiles.filter((file) => tried.get(file)?.edits !== editsOf(file));
    const runs: Run[] = [];
    const hasClock = conditions.includes('clock') && files.some((file) => plan.clocks.has(file));
    // With a clock, each run adds one kind of change, so that a difference tells which it is due to.
    const variants: Variant[] = [
      {},
      { conditions: conditions.filter((name) => !isToHold(name)), draw: 3 },
      ...(hasClock ? [{ conditions: ['clock'] as const }] : []),
      { conditions, draw: hasClock ? 3 : 4 },
    ];
    for (const variant of files.length > 0 ? variants : []) {
      runs.push(await suite.run({ ...variant, files, vouched }));
      if (runs.length === 1 && !this.hasEnded(runs[0], plan, trial, files)) return false;
    }
    for (const file of files) tried.set(file, { edits: editsOf(file), runs: runs as unknown as Runs });
    return true;
  }

  /** After a time-out the set clocks are suspected first, since a test that waits for a frozen clock never ends. */
  private hasEnded(run: Run, { clocks }: Plan, trial: Trial, files: readonly string[]): boolean {
    const failure = trial.newFailures(run).find(({ file }) => file === undefined);
    if (failure === undefined) return true;
    const narrowed = (own: readonly string[], isSuspect: (file: string) => boolean): readonly string[] =>
      own.some(isSuspect) ? own.filter(isSuspect) : own;
    for (const file of narrowed(
      narrowed(files, (own) => clocks.has(own)),
      (own) => !run.files.has(own),
    ))
      trial.faults.push({ file, why: `with the edit ${failure.problem}`, blame: 'any' });
    return false;
  }

  private outcomeOf(plan: Plan, trial: Trial): Pass {
    const [{ planner, project }, mended] = [
      this,
      new Set([...plan.tasks.values()].flatMap(({ findings }) => findings)),
    ];
    const isReported = ({ kind }: Finding): boolean => kind === 'unchecked';
    const isSettled = ({ kind, assertion }: Finding): boolean =>
      kind === 'unchecked' && trial.recorded.has(assertion!) && assertion!.verdict === 'differs';
    return {
      findings: [
        ...this.checked.findings
          .filter((own) => !isSettled(own))
          .flatMap((own) => (mended.has(own) ? (own.fix!.rest ?? []) : own)),
        ...[...planner.changed].flatMap(([own, path]) =>
          project.findingsOf(own).some(isReported) ? [] : failingStored(own, path),
        ),
      ],
      edits: linesFor(plan, trial, planner),
      unfinished: [...trial.unfinished],
    };
  }
}

async function mendOnce(suite: Suite, checked: Checked): Promise<Pass> {
  const files = new Files(suite.script.root, checked.first.startedAt);
  try {
    return await new Mender(suite, checked, files).mend();
  } catch (error) {
    // An edit that has not been proved must not stay, also after Ctrl-C.
    files.close();
    throw error;
  }
}

export async function mend(suite: Suite, checked: Checked): Promise<Mended> {
  const first = await mendOnce(suite, checked);
  if (first.unfinished.length === 0) return first;
  const ids = new Set(first.unfinished.map(({ id }) => id));
  const isOurs = ({ kind, assertion }: Finding): boolean => kind === 'varies' && ids.has(assertion!.id);
  const again = await checkAgain(suite, [...new Set(first.unfinished.map(({ file }) => file))], checked);
  const second = await mendOnce(suite, { ...again, findings: again.findings.filter(isOurs) });
  return {
    findings: [...first.findings.filter((finding) => !isOurs(finding)), ...second.findings],
    edits: [...first.edits, ...second.edits.map((line) => line.replace(/^Recorded (.*)\.$/, 'Recorded $1 once more.'))],
  };
}
