// The runs of the edited tests go in. Out come their faults, and the snapshots that may be recorded.
import type { Remedy } from '../../../diagnose/advice/remedy.js';
import { isWithin } from '../../../diagnose/advice/spot.js';
import { concealed } from '../../../diagnose/secrets/secrets.js';
import { cached } from '../../../platform/support/shared.js';
import { isToHold } from '../conditions/table.js';
import type { Finding } from '../findings/finding.js';
import { counterpart, differences, differs } from '../findings/pairs.js';
import { printedBy, type Run } from '../launch/run.js';
import type { Assertion, Failure } from '../protocol.js';
import { countMasks, hasNewSecret, losesWords } from './judge/losses.js';
import type { Fault, Plan } from './plan/planner.js';
import type { Project } from './plan/project.js';

/** The runs that one file's edits were tried in. The first has nothing changed. */
export type Runs = readonly [plain: Run, ...varied: Run[]];

type Verdict = Pick<Fault, 'why' | 'blame'>;

const indexes = new WeakMap<Run, Map<string, Assertion>>();

/** The same assertion in a run of the edited tests. */
export function afterIn(run: Run, { id }: Assertion): Assertion | undefined {
  return cached(indexes, run, () => new Map(run.all().map((assertion) => [assertion.id, assertion]))).get(id);
}

/** A runner's reporter and its snapshots may join the titles in two ways. */
const nameOf = (test = ''): string => test.replaceAll(' > ', ' ');

export class Trial {
  readonly faults: Fault[] = [];
  /** For each assertion whose snapshot is to be stored, the same in its trial. */
  readonly recorded = new Map<Assertion, Assertion>();
  /** Those that get their rules but no snapshot yet, since it would hold what may be a secret. */
  readonly withSecrets: Assertion[] = [];
  private readonly remedies = new Map<Assertion, Remedy[]>();
  private readonly clocked: Set<Assertion>;
  private readonly known: Set<string>;

  /** @param earlier the runs before any edit */
  constructor(
    private readonly project: Project,
    private readonly plan: Plan,
    private readonly earlier: readonly Run[],
  ) {
    for (const { remedy, users, lucky } of plan.placements)
      for (const assertion of [...users, ...lucky]) cached(this.remedies, assertion, () => []).push(remedy);
    this.clocked = new Set([...plan.clocks.values()].flatMap(({ reached }) => reached));
    this.known = new Set(earlier.flatMap(({ failures }) => failures.map(({ file, test }) => `${file} ${test}`)));
  }

  /** The assertions that the edits may change. */
  reached(): Assertion[] {
    const { project, plan, remedies, clocked } = this;
    return project.assertions.filter((own) => plan.tasks.has(own) || remedies.has(own) || clocked.has(own));
  }

  newFailures({ failures }: Run): Failure[] {
    return failures.filter(({ file, test }) => !this.known.has(`${file} ${test}`));
  }

  /** A test that now fails is a fault of its own assertions' edits, or else of its file's. */
  judgeFailures(file: string, run: Run): void {
    for (const { test, problem } of this.newFailures(run).filter((failure) => failure.file === file)) {
      const why = `with the edit ${test === undefined ? 'its file' : 'a test'} failed (${concealed(problem)})`;
      const blame = /\bmask\(/.test(problem) ? 'own' : 'any';
      const own = this.project
        .assertionsIn(file)
        .filter((one) => nameOf(one.test) === nameOf(test) && this.plan.tasks.has(one));
      for (const assertion of own.length > 0 ? own : [undefined]) this.faults.push({ file, assertion, why, blame });
    }
  }

  judge(assertion: Assertion, runs: Runs): void {
    const { file } = assertion;
    const after = afterIn(runs[0], assertion);
    // The failure of its test says more.
    if (after === undefined && this.faults.some((fault) => fault.file === file)) return;
    const verdict = after
      ? this.verdictOn(assertion, after, runs)
      : ({ why: 'with the edit it was not reached', blame: 'any' } as const);
    if (verdict) this.faults.push({ file, assertion, ...verdict });
  }

  private verdictOn(before: Assertion, after: Assertion, runs: Runs): Verdict | undefined {
    const { project, plan } = this;
    const [task, flake, remedies] = [
      plan.tasks.get(before),
      project.flakes.get(before),
      this.remedies.get(before) ?? [],
    ];
    if (task === undefined) {
      const isChanged = flake ? countMasks(printedBy(before)) !== countMasks(printedBy(after)) : differs(before, after);
      if (!isChanged || before.verdict === 'missing' || project.neverPassed(before)) return undefined;
      const isOwnClock = before.hasOwnClock && remedies.length === 0;
      if (flake || isOwnClock || before.verdict === 'differs' || project.obstacleToRecording(before))
        return { why: 'the edit changed another snapshot too', blame: 'any' };
    }
    const unsteady = this.unsteadiness(before, after, runs);
    if (unsteady) return unsteady;
    const [old, now] = [printedBy(before), printedBy(after)];
    const isSpelledOut = (value: string): boolean =>
      now.text.includes(value) || now.text.includes(encodeURIComponent(value));
    if (task && !task.revealed.every(isSpelledOut)) return { why: 'the value stayed masked', blame: 'own' };
    const blame = this.clocked.has(before) ? 'any' : 'own';
    if (
      task?.needsClock &&
      task.findings.some(({ kind, fix }) => kind === 'masked' && fix!.clock) &&
      after.guesses.some(({ distance }) => distance)
    )
      return { why: 'the time stayed masked', blame: 'unset' };
    const moved = flake?.others.filter((other) => !flake.samples.includes(other) && differs(before, other)) ?? [];
    if (losesWords([old.shape, ...moved.slice(0, 2).map((other) => printedBy(other).shape)], remedies, now.shape))
      return { why: 'the edit changed more of the snapshot than had varied', blame };
    if (!hasNewSecret(now, before.verdict === 'same' ? old.text : old.stored)) this.recorded.set(before, after);
    else if (before.verdict === 'missing') this.withSecrets.push(before);
    else return { why: 'its new snapshot would hold what may be a secret', blame };
    return undefined;
  }

  private unsteadiness(before: Assertion, after: Assertion, [plain, ...varied]: Runs): Verdict | undefined {
    const task = this.plan.tasks.get(before);
    const left = this.project
      .findingsOf(before)
      .flatMap((own) => (task?.findings.includes(own) ? (own.fix!.rest ?? []) : own));
    const isAt = (column: string) => (finding: Finding) =>
      isWithin(column, finding.column ?? '') || isWithin(finding.column ?? '', column);
    const isAlwaysReached = this.earlier.every(
      (run) => run.variant.files || counterpart(before, this.earlier[0], run) || run === this.earlier[0],
    );
    for (const [at, run] of varied.entries()) {
      const other = counterpart(after, plain, run);
      if (other === undefined && isAlwaysReached) {
        const problem = this.newFailures(run).find(({ file }) => file === before.file)?.problem;
        return {
          why: `with the edit its test failed in some runs${problem ? ` (${concealed(problem)})` : ''}`,
          blame: problem?.includes('mask(') ? 'own' : 'any',
        };
      }
      // What is to be pinned goes on varying until it is.
      const excused = left.filter(({ causes }) =>
        causes.some((cause) => isToHold(cause) && run.conditions.includes(cause as never)),
      );
      const [column, difference] = [...differences(after, other)].find(([own]) => !excused.some(isAt(own))) ?? [];
      if (column === undefined) continue;
      const why = `it still varied at ${concealed(difference!.label)}`;
      if (!this.clocked.has(before)) return { why, blame: 'own' };
      if (at > 0 && run.conditions.length > varied[0].conditions.length)
        return { why: 'its times would then depend on the zone or the locale, so pin those first', blame: 'zone' };
      const isOfClock = task?.findings.some((finding) => finding.fix!.clock && isAt(column)(finding));
      if (isOfClock) return { why, blame: 'unset' };
      return { why, blame: task ? 'own' : 'any' };
    }
    return undefined;
  }

  /** For the run with the new snapshots in place. */
  judgeRecorded(run: Run): void {
    for (const before of this.project.assertions.filter(({ file }) => run.variant.files?.includes(file) !== false)) {
      const [{ file }, after] = [before, afterIn(run, before)];
      if (after?.verdict === 'same') continue;
      if (this.recorded.has(before))
        this.faults.push({ file, assertion: before, why: 'its new snapshot did not pass', blame: 'own' });
      else if (after && before.verdict === 'same' && countMasks(printedBy(before)) !== countMasks(printedBy(after)))
        this.faults.push({ file, assertion: before, why: 'the edit changed another snapshot too', blame: 'any' });
    }
    for (const file of new Set(this.newFailures(run).flatMap((failure) => failure.file ?? [])))
      this.judgeFailures(file, run);
  }
}
