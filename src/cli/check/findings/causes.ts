// The first three runs go in. The files that differed run again, with one condition changed at a time, and each path
// that varies comes out with its causes.
import { isTimeOfDay } from '../../../diagnose/advice/seconds.js';
import { cached } from '../../../platform/support/shared.js';
import type { Assertion } from '../protocol.js';
import type { SuiteRun } from '../launch/run.js';
import type { Suite, Variant } from '../launch/suite.js';
import type { Cause } from './finding.js';
import { counterpart, differences, differs } from './pairs.js';

/** One path of one assertion. */
export interface Varying {
  readonly causes: Set<Cause>;
  readonly values: readonly string[];
}

export interface Flake {
  readonly assertion: Assertion;
  readonly paths: ReadonlyMap<string, Varying>;
  /** The assertion as each run had it, of those runs whose changes a rule may cover. */
  readonly samples: readonly Assertion[];
}

/** A mask for these would blind the snapshot. */
export const TO_PIN: readonly Cause[] = ['clock', 'zone', 'locale'];

/** What a list of runs says about the assertions of the first. */
class Runs {
  /** Of fewer files, with nothing changed. */
  readonly plain: SuiteRun[] = [];
  readonly single: SuiteRun[] = [];

  constructor(
    readonly first: SuiteRun,
    readonly again: SuiteRun,
    readonly changed: SuiteRun,
  ) {}

  flakeOf(assertion: Assertion): Flake {
    const { first, again, changed, plain, single } = this;
    const paths = new Map<string, Varying>();
    const of = (run: SuiteRun): Assertion | undefined => counterpart(assertion, first, run);
    const blame = (
      causes: readonly Cause[],
      a: Assertion | undefined,
      b: Assertion | undefined,
      onlyNew = false,
    ): void => {
      for (const [path, values] of differences(a, b)) {
        if (paths.has(path) && (onlyNew || paths.get(path)!.causes.has('rerun'))) continue;
        const varying = cached(paths, path, () => ({ causes: new Set<Cause>(), values }));
        for (const cause of causes) varying.causes.add(cause);
      }
    };
    const alone = (plain[0] && of(plain[0])) ?? assertion;
    blame(['rerun'], assertion, of(again));
    for (const run of plain.slice(1)) blame(['rerun'], alone, of(run));
    // It prints another text once the other files are left out.
    blame(['order'], assertion, alone);
    for (const run of single) blame(run.conditions, alone, of(run));
    // No one condition does it, or they have yet to be tried.
    blame(changed.conditions.length > 0 ? changed.conditions : ['rerun'], assertion, of(changed), true);
    for (const { causes, values } of paths.values()) {
      if (causes.has('rerun') && isTimeOfDay(values, first.startedAt, Date.now())) {
        causes.clear();
        causes.add('clock');
      }
    }
    const coverable = [again, ...plain, ...single].filter(
      ({ conditions }) => !conditions.some((own) => TO_PIN.includes(own)),
    );
    return { assertion, paths, samples: [assertion, ...coverable.flatMap((run) => of(run) ?? [])] };
  }
}

function filesWith(flakes: readonly Flake[], isWanted: (causes: ReadonlySet<Cause>) => boolean): string[] {
  const wanted = flakes.filter(({ paths }) => [...paths.values()].some(({ causes }) => isWanted(causes)));
  return [...new Set(wanted.map(({ assertion }) => assertion.file))];
}

export async function findFlakes(suite: Suite, first: SuiteRun, again: SuiteRun, changed: SuiteRun): Promise<Flake[]> {
  const runs = new Runs(first, again, changed);
  const flakesIn = (others: readonly SuiteRun[]): Flake[] =>
    first
      .all()
      .filter((assertion) => others.some((run) => differs(assertion, counterpart(assertion, first, run))))
      .map((assertion) => runs.flakeOf(assertion));
  const findAll = (): Flake[] => flakesIn([again, changed, ...runs.plain, ...runs.single]);
  const add = async (list: SuiteRun[], files: string[], variants: readonly Variant[]): Promise<void> => {
    for (const variant of files.length > 0 ? variants : []) list.push(await suite.run({ ...variant, files }));
  };
  const flakes = findAll();
  if (flakes.length === 0) return [];
  // Advice needs more than two samples.
  await add(
    runs.plain,
    filesWith(flakes, () => true),
    [{}, {}],
  );
  const unexplained = filesWith(findAll(), (causes) => !causes.has('rerun'));
  await add(
    runs.single,
    unexplained,
    changed.conditions.map((condition) => ({ conditions: [condition] })),
  );
  const explained = findAll();
  const shuffles = changed.conditions.includes('order')
    ? [1, 2].map((draw): Variant => ({ conditions: ['order'], draw }))
    : [];
  await add(
    runs.single,
    filesWith(explained, (causes) => causes.has('order')),
    shuffles,
  );
  // A toss of a coin may have come out the same four times, and then seems to have many causes.
  const isOdd = (causes: ReadonlySet<Cause>): boolean =>
    causes.size > 1 && [...causes].some((cause) => !TO_PIN.includes(cause));
  await add(runs.plain, filesWith(explained, isOdd), [{}, {}, {}, {}]);
  return findAll();
}
