// What varies goes in, and comes out as findings, each with what to do about it.
import { type Advice, adviceFor } from '../../../diagnose/advice/advise.js';
import type { Reason } from '../../../diagnose/advice/noise.js';
import { codeOf, type Remedy } from '../../../diagnose/advice/remedy.js';
import { withoutChanceMasks } from '../../../diagnose/advice/lookAlikeIds.js';
import { replicaReplay } from '../../../diagnose/advice/replica.js';
import { isWithin } from '../../../diagnose/advice/spot.js';
import { raceAdvice } from '../../../diagnose/advice/wording.js';
import { groupBy } from '../../../platform/support/lists.js';
import { cached } from '../../../platform/support/shared.js';
import { readEpoch, readTime } from '../../../platform/support/times.js';
import { exact } from '../../../rules/presets/exact/index.js';
import { mapWithPauses } from '../../command.js';
import { CONDITION_NAMES, isToHold } from '../conditions/table.js';
import { printedBy, type Run, type Runner } from '../launch/run.js';
import type { Script } from '../launch/script.js';
import type { Suite } from '../launch/suite.js';
import { ADAPTERS } from '../runners/adapters.js';
import type { Cause } from './blame.js';
import { type Flake, mostSamplesOf, type Varying } from './causes.js';
import { clockAdvice, relativeTimeFor } from './clock.js';
import { about, type Finding } from './finding.js';
import { pinningAdvice } from './pinning.js';

const RESET_THE_COUNTER =
  'It comes from a counter, and numbering it would lose which ids are the same. Reset the counter before each test, or name the ids with nameIds if they are strings.';

/** The advice for one flaky assertion, or `undefined` if there are no samples to advise on. */
interface Advised {
  readonly flake: Flake;
  readonly advice: Advice | undefined;
}

const overlap = (a: string, b: string): boolean => isWithin(a, b) || isWithin(b, a);

/** No rule is sought for such a column. Other noise beside a time is looked at once the clock is set. */
const isHeld = (causes: readonly Cause[]): boolean => causes.includes('clock') || causes.every(isToHold);

/**
 * All runs together may pair a list's items differently than two did. A column then gets the reason of its parent or
 * child.
 */
function reasonOf({ paths }: Flake, column: string): Reason {
  const { causes = [] } = paths.get(column) ?? [...paths].find(([own]) => overlap(own, column))?.[1] ?? {};
  if (causes.length === 0) return 'chance';
  if (isHeld(causes)) return 'held';
  if (causes.includes('rerun')) return 'chance';
  return causes.includes('order') ? 'order' : 'machine';
}

function adviceOn(flake: Flake): Advice | undefined {
  const { assertion, paths, samples } = flake;
  if ([...paths.values()].every(({ causes }) => isHeld(causes))) return undefined;
  const isNew = samples.map(({ hash }, at) => samples.findIndex((other) => other.hash === hash) === at);
  const few = [...samples.filter((_, at) => isNew[at]), ...samples.filter((_, at) => !isNew[at])];
  const count = mostSamplesOf(assertion);
  const runs = (samples.length > count ? few.slice(0, count) : samples).map((sample) => {
    const [printed, ids] = [printedBy(sample), {}];
    // Where snapsieve is not set up, the rules are for once it is.
    return assertion.set ? printed : { shape: replicaReplay(printed.shape, exact)([]).shape(ids), ids };
  });
  const printings = withoutChanceMasks(runs).map((shape) => ({ shape, replay: replicaReplay(shape) }));
  const reasons = new Map<string, Reason>();
  return adviceFor(printings, (column) => cached(reasons, column, () => reasonOf(flake, column)));
}

const countersIn = ({ advice }: Advised): Remedy[] =>
  [...(advice?.remedies ?? []), ...(advice?.counters ?? [])].filter(({ noise }) => noise === 'counter');

/**
 * The rules for counters that must not be used. Numbers start anew in each snapshot, so they lose the link to a value
 * in another assertion of the test. That test's other counters are left too, since one reset mends them all.
 */
function linkedCounters(advised: readonly Advised[]): Set<Remedy> {
  const tests = groupBy(advised, ({ flake: { assertion } }) => `${assertion.file} ${assertion.test}`);
  const hasLink = (own: readonly Advised[]): boolean => {
    const values = own.flatMap((one) => [...new Set(countersIn(one).flatMap((remedy) => remedy.values!.map(String)))]);
    return new Set(values).size < values.length || own.some(({ advice }) => advice?.counters.length);
  };
  return new Set(tests.filter(hasLink).flat().flatMap(countersIn));
}

type Verdict = Pick<Finding, 'advice' | 'fix' | 'isRace'>;

class Judge {
  constructor(
    private readonly advised: Advised,
    private readonly linked: ReadonlySet<Remedy>,
    private readonly runner: Runner,
    private readonly script: Script,
  ) {}

  findings(): Finding[] {
    const { flake, advice } = this.advised;
    // What one `omit` takes away is one finding.
    const holders = advice?.remedies.flatMap(({ maker, columns }) => (maker === 'omit' ? columns[0] : [])) ?? [];
    const findings = new Map<string, Finding>();
    for (const [leaf, varying] of flake.paths) {
      const holder = isHeld(varying.causes) ? undefined : holders.find((own) => isWithin(leaf, own));
      cached(findings, holder ?? leaf, () => this.findingAt(holder ?? leaf, holder ?? varying.label, varying));
    }
    return [...findings.values()];
  }

  private findingAt(column: string, path: string, { causes: given, examples, texts }: Varying): Finding {
    const { flake, advice } = this.advised;
    const isTime = advice?.times.has(column) === true;
    const causes = (['rerun', ...CONDITION_NAMES] as const).filter((cause) => given.includes(cause));
    const finding = { ...about(flake.assertion), kind: 'varies', path, column, causes, values: examples } as const;
    const pin = pinningAdvice(causes, this.runner, this.script);
    const toPin = causes.filter((cause) => isToHold(cause) && cause !== 'clock');
    const rest = pin ? { ...finding, causes: toPin, advice: pin } : undefined;
    if (!isHeld(causes) && !isTime) {
      const { advice: rules, fix, isRace } = this.byRules(column, causes);
      return { ...finding, advice: pin ? `${rules}\n${pin}` : rules, fix: fix && { ...fix, rest }, isRace };
    }
    if (!causes.includes('clock') && !isTime) return rest!;
    const value = texts[0].replace(/^"|"$/g, '');
    const otherwise = (readTime(value) ?? readEpoch(value)) && relativeTimeFor(flake.assertion, column);
    const isMixed = !isTime && causes.some((cause) => !isToHold(cause));
    const setIt = clockAdvice(flake.assertion, 'a mask would hide a wrong date too');
    const lines = [setIt, pin, isMixed && 'Then run check again, for the rest of what varies there.'];
    return { ...finding, advice: lines.filter(Boolean).join('\n'), fix: { remedies: [], clock: { otherwise }, rest } };
  }

  private byRules(column: string, causes: readonly Cause[]): Verdict {
    const { variations, remedies, races } = this.advised.advice!;
    const isSetUp = this.advised.flake.assertion.set !== undefined;
    const setUp = ADAPTERS[this.runner.runner].setUpAdvice(this.runner.hasProjects === true);
    const nearest = <Item>(items: readonly Item[], columnsOf: (item: Item) => readonly string[]): Item[] => {
      const exactly = items.filter((item) => columnsOf(item).includes(column));
      return exactly.length > 0 ? exactly : items.filter((item) => columnsOf(item).some((own) => overlap(own, column)));
    };
    const here = nearest(variations, ({ spot }) => [spot.column]);
    if (here.length === 0 && !isSetUp) return { advice: `Set snapsieve up, which masks this: ${setUp}.` };
    const isHere = ({ columns }: Remedy): boolean => columns.some((own) => overlap(own, column));
    const usable = remedies.filter((remedy) => !this.linked.has(remedy));
    // What varies only under another order or machine is steady in the run as it is, and may be recorded as it is.
    const isRace = causes.includes('rerun');
    if (countersIn(this.advised).some((remedy) => isHere(remedy) && this.linked.has(remedy)))
      return { advice: RESET_THE_COUNTER, isRace };
    const own = usable.some(isHere) ? usable.filter(isHere) : usable;
    const race = here.find(({ spot }) => races.has(spot.column));
    if (race || own.length === 0) {
      const seen = race ?? here.at(0);
      const toDo = causes.includes('order')
        ? 'It depends on the tests before it, so reset what they leave behind.'
        : 'Make the value repeatable, or snapshot a part of it.';
      return { advice: `No safe rule exists. ${seen ? `${raceAdvice(seen)}\n` : ''}${toDo}`, isRace };
    }
    const first = isSetUp ? 'If that is noise, add' : `Set snapsieve up: ${setUp}. Then add`;
    const codes = own.map((remedy) => codeOf(remedy)).join(', ');
    // They were tried together, and one may be for a column that no two runs showed alone.
    return { advice: `${first} to sieve(), overrideRules() or configure():\n${codes}`, fix: { remedies: usable } };
  }
}

export async function variesFindings(
  flakes: readonly Flake[],
  first: Run,
  { script, stop }: Suite,
): Promise<Finding[]> {
  const advised = await mapWithPauses(flakes, stop, (flake) => ({ flake, advice: adviceOn(flake) }));
  const linked = linkedCounters(advised);
  return advised.flatMap((own) => new Judge(own, linked, first.runnerOf(own.flake.assertion), script).findings());
}
