// What varies goes in, and comes out as findings, each with what to do about it.
import { type Advice, adviceFor } from '../../../diagnose/advice/advise.js';
import type { Reason } from '../../../diagnose/advice/noise.js';
import { codeOf, type Remedy } from '../../../diagnose/advice/remedy.js';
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
import type { Flake, Varying } from './causes.js';
import { clockAdvice, relativeTimeFor } from './clock.js';
import { about, type Finding } from './finding.js';
import { pinningAdvice } from './pinning.js';

/** The samples of a large snapshot are cut down to about this many bytes, or to three. */
const MOST_BYTES = 4e6;

const RESET_THE_COUNTER =
  'It comes from a counter, and numbering it would lose which ids are the same. Reset the counter before each test, or name the ids with nameIds if they are strings.';

/** What the adviser made of a flake. `undefined` where it has nothing to advise on. */
interface Advised {
  readonly flake: Flake;
  readonly advice: Advice | undefined;
}

const overlap = (a: string, b: string): boolean => isWithin(a, b) || isWithin(b, a);

/** Several runs may line their items up otherwise than two did, and then a column takes after one around or inside it. */
function reasonOf({ paths }: Flake, column: string): Reason {
  const { causes = [] } = paths.get(column) ?? [...paths].find(([own]) => overlap(own, column))?.[1] ?? {};
  if (causes.some(isToHold)) return 'held';
  if (causes.length === 0 || causes.includes('rerun')) return 'chance';
  return causes.includes('order') ? 'order' : 'machine';
}

function adviceOn(flake: Flake): Advice | undefined {
  const { assertion, paths, samples } = flake;
  if ([...paths.values()].every(({ causes }) => causes.some(isToHold))) return undefined;
  const isNew = samples.map(({ hash }, at) => samples.findIndex((other) => other.hash === hash) === at);
  const few = [...samples.filter((_, at) => isNew[at]), ...samples.filter((_, at) => !isNew[at])];
  const count = Math.max(3, Math.floor(MOST_BYTES / assertion.printedAt[2]));
  const printings = (samples.length > count ? few.slice(0, count) : samples).map((sample) => {
    const printed = printedBy(sample).shape;
    // Where snapsieve is not set up, the rules are for once it is.
    const shape = assertion.set ? printed : replicaReplay(printed, exact)([]).shape();
    return { shape, replay: replicaReplay(shape) };
  });
  const reasons = new Map<string, Reason>();
  return adviceFor(printings, (column) => cached(reasons, column, () => reasonOf(flake, column)));
}

/** The remedies for counters whose values also stand in another assertion of the same test. Numbers start anew in each. */
function linkedCounters(advised: readonly Advised[]): Set<Remedy> {
  const tests = groupBy(advised, ({ flake: { assertion } }) => `${assertion.file} ${assertion.test}`);
  const linked = tests.flatMap((own) => {
    const uses = own.flatMap(({ flake, advice }) =>
      [...(advice?.remedies ?? []), ...(advice?.counters ?? [])]
        .filter(({ noise }) => noise === 'counter')
        .flatMap((remedy) => remedy.values!.map((values) => ({ flake, remedy, values: String(values) }))),
    );
    return groupBy(uses, ({ values }) => values).filter((same) => same.some(({ flake }) => flake !== same[0].flake));
  });
  return new Set(linked.flat().map(({ remedy }) => remedy));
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
      const holder = varying.causes.some(isToHold) ? undefined : holders.find((own) => isWithin(leaf, own));
      cached(findings, holder ?? leaf, () => this.findingAt(holder ?? leaf, holder ?? varying.label, varying));
    }
    return [...findings.values()];
  }

  private findingAt(column: string, path: string, { causes: given, examples, texts }: Varying): Finding {
    const { flake, advice } = this.advised;
    const isTime = advice?.times.has(column) === true;
    const causes = (['rerun', ...CONDITION_NAMES] as const).filter((cause) => given.includes(cause));
    const finding = { ...about(flake.assertion), kind: 'varies', path, column, causes, values: examples } as const;
    if (!causes.some(isToHold) && !isTime) return { ...finding, ...this.byRules(column, causes) };
    const pin = pinningAdvice(causes, this.runner, this.script);
    if (!causes.includes('clock') && !isTime) return { ...finding, advice: pin! };
    const value = texts[0].replace(/^"|"$/g, '');
    const otherwise = (readTime(value) ?? readEpoch(value)) && relativeTimeFor(flake.assertion, column);
    const rest = pin ? { ...finding, causes: causes.filter((cause) => cause !== 'clock'), advice: pin } : undefined;
    const setIt = clockAdvice(flake.assertion, 'a mask would hide a wrong date too');
    return { ...finding, advice: pin ? `${setIt}\n${pin}` : setIt, fix: { remedies: [], clock: { otherwise }, rest } };
  }

  private byRules(column: string, causes: readonly Cause[]): Verdict {
    const { variations, remedies, races, counters } = this.advised.advice!;
    const isSetUp = this.advised.flake.assertion.set !== undefined;
    const setUp = ADAPTERS[this.runner.runner].setUpAdvice(this.runner.hasProjects === true);
    const nearest = <Item>(items: readonly Item[], columnsOf: (item: Item) => readonly string[]): Item[] => {
      const exactly = items.filter((item) => columnsOf(item).includes(column));
      return exactly.length > 0 ? exactly : items.filter((item) => columnsOf(item).some((own) => overlap(own, column)));
    };
    const here = nearest(variations, ({ spot }) => [spot.column]);
    if (here.length === 0 && !isSetUp) return { advice: `Set snapsieve up, which masks this: ${setUp}.` };
    const found = remedies.filter(({ columns }) => columns.some((own) => overlap(own, column)));
    const own = found.length > 0 ? found : remedies;
    const isCounter = counters.some(({ columns }) => columns.includes(column));
    if (isCounter || found.some((remedy) => this.linked.has(remedy)))
      return { advice: RESET_THE_COUNTER, isRace: true };
    const race = here.find(({ spot }) => races.has(spot.column));
    if (race || own.length === 0) {
      const seen = race ?? here.at(0);
      const toDo = causes.includes('order')
        ? 'It depends on the tests before it, so reset what they leave behind.'
        : 'Make the value repeatable, or snapshot a part of it.';
      return { advice: `No safe rule exists. ${seen ? `${raceAdvice(seen)}\n` : ''}${toDo}`, isRace: true };
    }
    const first = isSetUp ? 'If that is noise, add' : `Set snapsieve up: ${setUp}. Then add`;
    const codes = own.map((remedy) => codeOf(remedy)).join(', ');
    // All of them were tried together, and one may be for a column that no two runs showed alone.
    return {
      advice: `${first} to sieve(), overrideRules() or configure():\n${codes}`,
      fix: { remedies },
      isRace: races.size > 0,
    };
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
