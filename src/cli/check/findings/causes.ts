// The first runs go in. The files that differed run again until every path that varies has its causes, and enough
// samples for advice.
import { hasOtherDate, isTimeOfDay } from '../../../diagnose/advice/seconds.js';
import { cached } from '../../../platform/support/shared.js';
import { mapWithPauses } from '../../command.js';
import { isToHold } from '../conditions/table.js';
import type { Run } from '../launch/run.js';
import type { Suite } from '../launch/suite.js';
import type { Assertion } from '../protocol.js';
import { type Blame, blame, type Cause, type Experiment } from './blame.js';
import { counterpart, type Difference, differences, differs } from './pairs.js';

/** One path of one assertion. */
export interface Varying extends Difference {
  readonly causes: readonly Cause[];
}

export interface Flake {
  readonly assertion: Assertion;
  readonly paths: ReadonlyMap<string, Varying>;
  /** The assertion as each run had it, of those runs whose changes a rule may cover. */
  readonly samples: readonly Assertion[];
  /** As each run but the first had it. */
  readonly others: readonly Assertion[];
}

/** The runs of the whole suite. */
export interface Survey {
  readonly first: Run;
  /** With nothing changed. */
  readonly reruns: readonly Run[];
  readonly changed: Run;
}

/** How many samples advice needs. Two values may share a form or a range by chance. */
const SAMPLES = 5;
/** A large snapshot gets fewer samples, down to three, to stay under this many bytes. Its many rows make up for them. */
const MOST_BYTES = 4e6;

export function mostSamplesOf({ printedAt: [, , bytes] }: Assertion): number {
  return Math.max(3, Math.floor(MOST_BYTES / bytes));
}

/** A suite that is still unexplained after this many more runs varies by chance. */
const MOST_RUNS = 30;

const SHUFFLE: Experiment = { conditions: ['order'] };

class Inquiry {
  private readonly experiments: Run[] = [];
  /** Runs in one more order, which is no reversal. They are mainly for samples. */
  private readonly shuffles: Run[] = [];
  private readonly known = new Map<string, ReturnType<typeof differences>>();
  private readonly files: string[];
  /** Files with paths, for each path that is known to vary by order. */
  private readonly byOrder = new Set<string>();
  private wanted: Experiment[] = [];

  constructor(
    private readonly suite: Suite,
    private readonly survey: Survey,
  ) {
    this.files = [...new Set(this.differing().map(({ file }) => file))];
  }

  async findFlakes(): Promise<Flake[]> {
    const { suite, files, experiments, shuffles } = this;
    for (;;) {
      this.wanted = [];
      const flakes = await mapWithPauses(this.differing(), suite.stop, (assertion) => this.flakeOf(assertion));
      const has = (cause: Cause, { paths }: Flake): boolean =>
        [...paths.values()].some(({ causes }) => causes.includes(cause));
      const [next] = this.wanted;
      if (experiments.length >= MOST_RUNS || suite.runs.some(({ ending }) => ending.timedOutAfter)) return flakes;
      if (next === SHUFFLE) shuffles.push(await suite.run({ conditions: ['order'], files, draw: 1 }));
      else if (next)
        experiments.push(await suite.run({ conditions: next.conditions, files: next.isWhole ? undefined : files }));
      else if (
        shuffles.length === 0 &&
        this.survey.changed.conditions.includes('order') &&
        flakes.some((own) => has('order', own))
      )
        shuffles.push(await suite.run({ conditions: ['order'], files, draw: 1 }));
      else if (
        flakes.some(
          (own) => has('rerun', own) && this.coverable().length + 1 < Math.min(SAMPLES, mostSamplesOf(own.assertion)),
        )
      )
        experiments.push(await suite.run({ files }));
      else return flakes;
    }
  }

  private others(): Run[] {
    return [...this.survey.reruns, this.survey.changed, ...this.experiments, ...this.shuffles];
  }

  private coverable(): Run[] {
    return this.others().filter(({ conditions }) => !conditions.some(isToHold));
  }

  private differing(): Assertion[] {
    const [{ first }, others] = [this.survey, this.others()];
    return first.all().filter((own) => others.some((run) => differs(own, counterpart(own, first, run))));
  }

  /** `undefined` where the run did not reach the assertion. */
  private differencesIn(run: Run, assertion: Assertion): Map<string, Difference> | undefined {
    const other = counterpart(assertion, this.survey.first, run);
    return other && cached(this.known, assertion.hash + other.hash, () => differences(assertion, other));
  }

  private causesOf(assertion: Assertion, path: string): readonly Cause[] {
    const { first, reruns, changed } = this.survey;
    if (reruns.some((run) => this.differencesIn(run, assertion)?.has(path))) return ['rerun'];
    const outcomes = [changed, ...this.experiments].map((run) => ({
      conditions: run.conditions,
      isWhole: run.variant.files === undefined,
      text: this.differencesIn(run, assertion)?.get(path)?.texts[1].concat('.'),
    }));
    const verdict = outcomes.some(({ text }) => text)
      ? blame(outcomes, changed.conditions, this.files.length < first.files.size)
      : this.blameShuffle(assertion, path);
    if ('causes' in verdict && verdict.causes.includes('order')) this.byOrder.add(`${assertion.file} ${path}`);
    if ('causes' in verdict) return verdict.causes;
    this.wanted.push(verdict.next);
    return ['rerun'];
  }

  /** For what differs only in the last shuffle, as the middle one of three tests does, which a reversal leaves in place. */
  private blameShuffle(assertion: Assertion, path: string): Blame {
    const isInAll = this.shuffles.every((run) => this.differencesIn(run, assertion)?.has(path));
    if (!isInAll) return { causes: ['rerun'] };
    return this.shuffles.length > 1 || this.byOrder.has(`${assertion.file} ${path}`)
      ? { causes: ['order'] }
      : { next: SHUFFLE };
  }

  /**
   * A text that differs in every run gives no other cause away. But a date in it points to the clock, or to the zone
   * if the clock is set.
   */
  private besideChance(assertion: Assertion, path: string, { texts }: Difference): Cause[] {
    const { first, changed, reruns } = this.survey;
    const hasDate = (run: Run): boolean => {
      const [own, other] = this.differencesIn(run, assertion)?.get(path)?.texts ?? ['', ''];
      return hasOtherDate(own, other);
    };
    if (isTimeOfDay(texts, first.startedAt, Date.now())) return ['clock'];
    // Any number of four digits may look like a year, but then it does not hold between reruns.
    const isYearByChance = reruns.some(hasDate) && !/\d:\d\d/.test(texts[0]);
    const other = assertion.hasOwnClock ? 'zone' : 'clock';
    return changed.conditions.includes(other) && hasDate(changed) && !isYearByChance ? ['rerun', other] : ['rerun'];
  }

  private flakeOf(assertion: Assertion): Flake {
    const { first } = this.survey;
    const paths = new Map<string, Varying>();
    for (const run of this.others()) {
      for (const [path, difference] of this.differencesIn(run, assertion) ?? []) {
        if (paths.has(path)) continue;
        const causes = this.causesOf(assertion, path);
        const all = causes.includes('rerun') ? this.besideChance(assertion, path, difference) : causes;
        const shown =
          all.length > causes.length ? this.differencesIn(this.survey.changed, assertion)!.get(path)! : difference;
        paths.set(path, { ...shown, causes: all });
      }
    }
    const inRuns = (runs: Run[]): Assertion[] => runs.flatMap((run) => counterpart(assertion, first, run) ?? []);
    return { assertion, paths, samples: [assertion, ...inRuns(this.coverable())], others: inRuns(this.others()) };
  }
}

export function findFlakes(suite: Suite, survey: Survey): Promise<Flake[]> {
  return new Inquiry(suite, survey).findFlakes();
}
