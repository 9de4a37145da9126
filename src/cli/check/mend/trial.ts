// The runs of the edited tests go in. Out come their faults, and the snapshots that may be recorded.
import { withoutChanceMasks } from '../../../diagnose/advice/lookAlikeIds.js';
import type { Remedy } from '../../../diagnose/advice/remedy.js';
import { hasOtherDate } from '../../../diagnose/advice/seconds.js';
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
function afterIn(run: Run, { id }: Assertion): Assertion | undefined {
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
  /** Those in which other noise stands in one text with a time. That can be told apart only now that the clock is set. */
  readonly unfinished = new Set<Assertion>();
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
    const rivals = Object.keys(old.ids ?? {}).length > 0 ? (flake?.samples.slice(0, 4).map(printedBy) ?? []) : [];
    const [oldShape] = withoutChanceMasks([old, ...rivals]);
    if (losesWords([oldShape, ...moved.slice(0, 2).map((other) => printedBy(other).shape)], remedies, now.shape))
      return { why: 'the edit changed more of the snapshot than had varied', blame };
    if (!hasNewSecret(now, before.verdict === 'same' ? old.text : old.stored)) this.recorded.set(before, after);
    else if (before.verdict === 'missing') this.withSecrets.push(before);
    else return { why: 'its new snapshot would hold what may be a secret', blame };
    return undefined;
  }

  private unsteadiness(before: Assertion, after: Assertion, [plain, ...varied]: Runs): Verdict | undefined {
    const [task, isClocked] = [this.plan.tasks.get(before), this.clocked.has(before)];
    const left = this.project
      .findingsOf(before)
      .flatMap((own) => (task?.findings.includes(own) ? (own.fix!.rest ?? []) : own));
    const ofClock = task?.needsClock ? task.findings.filter(({ kind, fix }) => kind === 'varies' && fix!.clock) : [];
    const deferred: Finding[] = [];
    for (const run of varied) {
      const other = counterpart(after, plain, run);
      if (other === undefined && this.wasAlwaysReached(before)) return this.missedIn(run, before);
      const held: readonly string[] = run.conditions.filter(isToHold);
      // What the user is to pin or reset goes on varying until then.
      const excused = left.filter(({ causes }) => run.conditions.some((name) => causes.includes(name)));
      for (const [column, { label, texts }] of differences(after, other)) {
        const isHere = ({ column: own = '' }: Finding): boolean => isWithin(column, own) || isWithin(own, column);
        if (excused.some(isHere)) continue;
        const hasDate = hasOtherDate(texts[0], texts[1]);
        if (held.length === 0 && !hasDate) deferred.push(...ofClock.filter(isHere));
        if ((!hasDate || held.length > 1) && deferred.some(isHere)) continue;
        const why = `it still varied at ${concealed(label)}`;
        if (isClocked && held.length > 1)
          return { why: 'its times would then depend on the zone or the locale, so pin those first', blame: 'zone' };
        if (ofClock.some(isHere)) return { why, blame: 'unset' };
        return { why, blame: task || !isClocked ? 'own' : 'any' };
      }
    }
    if (deferred.length > 0) this.unfinished.add(before);
    return undefined;
  }

  private wasAlwaysReached(assertion: Assertion): boolean {
    const { first } = this.project.checked;
    return this.earlier.every((run) => run === first || run.variant.files || counterpart(assertion, first, run));
  }

  private missedIn(run: Run, { file }: Assertion): Verdict {
    const problem = this.newFailures(run).find((failure) => failure.file === file)?.problem;
    return {
      why: `with the edit its test failed in some runs${problem ? ` (${concealed(problem)})` : ''}`,
      blame: problem?.includes('mask(') ? 'own' : 'any',
    };
  }

  /** For the run with the new snapshots in place. */
  judgeRecorded(run: Run): void {
    for (const before of this.project.assertions.filter(({ file }) => run.variant.files?.includes(file) !== false)) {
      const [{ file }, after] = [before, afterIn(run, before)];
      if (after?.verdict === 'same') continue;
      if (this.unfinished.has(before)) continue;
      if (this.recorded.has(before))
        this.faults.push({ file, assertion: before, why: 'its new snapshot did not pass', blame: 'own' });
      else if (after && before.verdict === 'same' && countMasks(printedBy(before)) !== countMasks(printedBy(after)))
        this.faults.push({ file, assertion: before, why: 'the edit changed another snapshot too', blame: 'any' });
    }
    for (const file of new Set(this.newFailures(run).flatMap((failure) => failure.file ?? [])))
      this.judgeFailures(file, run);
  }
}
