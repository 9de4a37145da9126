// A checked suite goes in, and a plan of edits comes out. Each fault that a trial finds makes the next plan narrower.
import type { Remedy } from '../../../../diagnose/advice/remedy.js';
import { groupBy } from '../../../../platform/support/lists.js';
import { mapWithPauses } from '../../../command.js';
import type { Assertion } from '../../protocol.js';
import { ADAPTERS } from '../../runners/adapters.js';
import { canSetClockIn, type FileEdits } from '../source/writer.js';
import { isShared, keyOf, type Placement, Placer } from './placing.js';
import type { Project } from './project.js';
import { realChangeIn, type Task, taskFor } from './tasks.js';
import { familyOf, unified, type Use } from './unify.js';

export interface Clock {
  readonly where: NonNullable<FileEdits['clock']>;
  /** Every assertion that it is in force for. */
  readonly reached: readonly Assertion[];
}

export interface Plan {
  readonly tasks: ReadonlyMap<Assertion, Task>;
  readonly placements: readonly Placement[];
  /** By test file. */
  readonly clocks: ReadonlyMap<string, Clock>;
}

/** What went wrong in a trial. */
export interface Fault {
  readonly file: string;
  readonly assertion?: Assertion;
  readonly why: string;
  /**
   * `unset`: the clock did not hold. `zone`: the times that it spelled out depend on the zone or the locale.
   * `own`: the assertion's rules are wrong. `any`: there is no telling.
   */
  readonly blame: 'unset' | 'zone' | 'own' | 'any';
}

/** Where a file's clock is set. It moves down this list as trials fail. */
type Rung = 'file' | 'hook' | 'tests';

export class Planner {
  /** The assertions that are left as they were, with the reason. */
  readonly declined = new Map<Assertion, string>();
  /** Those of them whose stored snapshot has a real change, with its path. */
  readonly changed = new Map<Assertion, string>();
  /** The assertions that do not get a set clock, with the reason. */
  readonly unset = new Map<Assertion, string>();
  private readonly rungs = new Map<string, Rung>();
  private readonly standIns = new Map<Remedy, Remedy>();
  private readonly placer: Placer;
  private candidates: Assertion[] = [];

  constructor(private readonly project: Project) {
    this.placer = new Placer(project);
  }

  /** Makes the decisions that need no trial run. */
  async prepare(stop: AbortSignal): Promise<void> {
    const { project } = this;
    const tasks = project.assertions.flatMap((own) => taskFor(own, project.findingsOf(own), true) ?? []);
    await mapWithPauses(tasks, stop, (task) => this.admit(task));
    const admitted = tasks.filter(({ assertion }) => !this.declined.has(assertion));
    this.candidates = admitted.map(({ assertion }) => assertion);
    const uses = admitted.flatMap(({ assertion, remedies }) =>
      remedies.map((remedy): Use => ({
        remedy,
        remedies,
        samples: project.flakes.get(assertion)?.samples ?? [assertion],
      })),
    );
    const pairs = await mapWithPauses(
      groupBy(uses, ({ remedy }) => familyOf(remedy)),
      stop,
      unified,
    );
    for (const [remedy, standIn] of pairs.flat()) this.standIns.set(remedy, standIn);
  }

  private admit(task: Task): void {
    const [{ project, declined }, { assertion }] = [this, task];
    if (project.findingsOf(assertion).some(({ isRace }) => isRace))
      return void declined.set(assertion, 'it also varies in a way that no rule may hide');
    const path = realChangeIn(task, project);
    if (path) {
      this.changed.set(assertion, path);
      declined.set(assertion, `its stored snapshot differs at ${path}, which did not vary`);
    } else if (task.needsClock && assertion.hasOwnClock) this.unset.set(assertion, 'it sets its own');
  }

  plan(): Plan {
    for (;;) {
      const tasks = new Map(
        this.candidates.flatMap((own) => this.taskOf(own) ?? []).map((task) => [task.assertion, task]),
      );
      const { placements, homeless } = this.placer.place(tasks);
      if (homeless.size === 0) return { tasks, placements, clocks: this.clocksFor(tasks) };
      for (const [assertion, why] of homeless) this.declined.set(assertion, why);
    }
  }

  private taskOf(assertion: Assertion): Task | undefined {
    const { project, declined, unset } = this;
    const obstacle = declined.get(assertion) ?? project.obstacleToRecording(assertion);
    if (obstacle) return void declined.set(assertion, obstacle);
    let task = taskFor(assertion, project.findingsOf(assertion), !unset.has(assertion));
    if (task?.needsClock && this.rungOf(assertion) === 'tests') {
      const test = project.sourceOf(assertion.file)!.testOf(assertion);
      if (!test || !canSetClockIn(test, assertion)) {
        unset.set(assertion, 'its test has no place for one');
        task = taskFor(assertion, project.findingsOf(assertion), false);
      }
    }
    return task && { ...task, remedies: task.remedies.map((remedy) => this.standIns.get(remedy) ?? remedy) };
  }

  private rungOf({ file, runner, sharesGlobals }: Assertion): Rung {
    const isPlain =
      !sharesGlobals &&
      !this.project.sourceOf(file)!.hasOwnClocks &&
      !this.project.assertionsIn(file).some(({ hasOwnClock }) => hasOwnClock);
    const widest = isPlain ? 'file' : 'hook';
    // A clock for the file would also reach the tests that have not run.
    const rung = this.rungs.get(file) ?? (this.project.isFilteredByName ? 'tests' : widest);
    return rung === 'hook' && ADAPTERS[runner].clock.inHook === undefined ? 'tests' : rung;
  }

  private clocksFor(tasks: ReadonlyMap<Assertion, Task>): Map<string, Clock> {
    const needing = [...tasks.values()].flatMap(({ assertion, needsClock }) => (needsClock ? assertion : []));
    return new Map(
      groupBy(needing, ({ file }) => file).map((own): [string, Clock] => {
        const [{ file }, rung] = [own[0], this.rungOf(own[0])];
        const [source, all] = [this.project.sourceOf(file)!, this.project.assertionsIn(file)];
        if (rung !== 'tests') return [file, { where: rung, reached: all }];
        const tests = [...new Set(own.map((assertion) => source.testOf(assertion)!))];
        return [file, { where: tests, reached: all.filter((other) => tests.includes(source.testOf(other)!)) }];
      }),
    );
  }

  /** Gives up the one edit that is likeliest to have caused a fault. */
  retreat({ file, assertion, why, blame }: Fault, plan: Plan): void {
    const [task, clock] = [assertion && plan.tasks.get(assertion), plan.clocks.get(file)];
    const isAbout = (others: readonly Assertion[]): boolean =>
      others.some((other) => (assertion ? other === assertion : other.file === file));
    const tasksOf = (others: readonly Assertion[]): Assertion[] =>
      others.filter((other) => plan.tasks.has(other) && (!assertion || other.test === assertion.test));
    if (task && blame === 'own') return void this.declined.set(task.assertion, why);
    if (clock && blame !== 'own' && isAbout(clock.reached)) {
      if (typeof clock.where === 'string' && !(blame === 'zone' && task?.needsClock)) {
        const isToHook = clock.where === 'file' && blame === 'unset' && this.rungs.get(file) !== 'tests';
        return void this.rungs.set(file, isToHook ? 'hook' : 'tests');
      }
      const own = tasksOf(clock.reached).filter((other) => plan.tasks.get(other)!.needsClock);
      for (const other of own.length > 0 ? own : clock.reached) this.unset.set(other, why);
      return;
    }
    const isInForce = (placement: Placement): boolean =>
      isAbout([...placement.users, ...placement.lucky]) ||
      placement.file === file ||
      (!task && placement.target.by === 'configure');
    const shared = plan.placements.filter((placement) => isShared(placement) && isInForce(placement));
    for (const placement of shared) this.placer.barred.add(keyOf(placement));
    if (shared.length > 0) return;
    const beside = plan.placements.filter(({ lucky }) => isAbout(lucky)).flatMap(({ users }) => users);
    if (task || beside.length > 0) for (const other of task ? [task.assertion] : beside) this.declined.set(other, why);
    else this.project.frozen.set(file, why);
  }
}
