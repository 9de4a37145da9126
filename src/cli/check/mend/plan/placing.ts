// Tasks go in, and each rule comes out with the widest place at which it hides nothing else: the suite's `configure`,
// the top of a file, or its own assertion.
import { codeOf, type Remedy } from '../../../../diagnose/advice/remedy.js';
import { groupBy } from '../../../../platform/support/lists.js';
import { cached } from '../../../../platform/support/shared.js';
import { shownPath } from '../../../terminal/text.js';
import { printedBy } from '../../launch/run.js';
import type { Assertion } from '../../protocol.js';
import { type Reach, reachOf } from '../judge/reach.js';
import type { Target } from '../source/testSource.js';
import type { Project } from './project.js';
import type { Task } from './tasks.js';
import { familyOf } from './unify.js';

export interface Placement {
  readonly file: string;
  readonly target: Target;
  readonly remedy: Remedy;
  /** The assertions that need it. */
  readonly users: readonly Assertion[];
  /** Other assertions in which it masks the same member, whose value was equal in every run only by luck. */
  readonly lucky: readonly Assertion[];
}

interface Need {
  readonly assertion: Assertion;
  readonly remedy: Remedy;
}

/** From so many files on, a rule joins the suite's `configure`. */
const MANY_FILES = 3;

export const keyOf = ({ file, target, remedy }: Placement): string => `${target.by} ${file} ${codeOf(remedy)}`;
export const isShared = ({ target }: Placement): boolean => target.by === 'file' || target.by === 'configure';

const configureOf = ({ configuredAt }: Assertion): string => JSON.stringify(configuredAt ?? null);
const siteOf = ({ site, file }: Assertion): string => JSON.stringify([file, site]);

function pooled(needs: readonly Need[]): Remedy {
  const remedies = needs.map(({ remedy }) => remedy);
  const labels = [...new Set(remedies.flatMap((remedy) => remedy.labels))];
  return { ...remedies[0], labels, values: remedies.flatMap(({ values = [] }) => values) };
}

export class Placer {
  /** Shared places that a trial has shown not to work, by `keyOf`. */
  readonly barred = new Set<string>();
  private readonly reaches = new Map<string, Reach>();

  constructor(private readonly project: Project) {}

  /** Also gives the assertions for whose rules there is no place, with the reason. */
  place(tasks: ReadonlyMap<Assertion, Task>): { placements: Placement[]; homeless: Map<Assertion, string> } {
    const [placements, homeless]: [Placement[], Map<Assertion, string>] = [[], new Map<Assertion, string>()];
    const all = [...tasks.values()].flatMap(({ assertion, remedies }) =>
      remedies.map((remedy) => ({ assertion, remedy })),
    );
    const rest = (groups: Need[][], find: (needs: Need[]) => Placement | undefined): Need[] =>
      groups.flatMap((needs) => {
        const placement = find(needs);
        return placement && !this.barred.has(keyOf(placement)) ? (placements.push(placement), []) : needs;
      });
    for (const needs of groupBy(all, ({ remedy }) => codeOf(remedy))) {
      const ofFiles = rest(
        groupBy(needs, ({ assertion }) => configureOf(assertion)),
        (own) => this.inSuite(own, tasks),
      );
      const single = rest(
        groupBy(ofFiles, ({ assertion }) => assertion.file),
        (own) => this.inFile(own, tasks),
      );
      for (const { assertion } of rest(
        groupBy(single, (need) => this.targetOf(need)?.node),
        (own) => this.inPlace(own, tasks),
      ))
        homeless.set(assertion, 'there is no place for its rule that hides nothing else');
    }
    return { placements, homeless };
  }

  private targetOf({ assertion, remedy }: Need): Target | undefined {
    const isForTest = remedy.maker === 'keep' && assertion.guesses.some(({ isFormatted }) => isFormatted);
    return this.project.sourceOf(assertion.file)!.targetFor(assertion, isForTest);
  }

  private inSuite(needs: readonly Need[], tasks: ReadonlyMap<Assertion, Task>): Placement | undefined {
    const [{ project }, [{ assertion }]] = [this, needs];
    const { file, line } = assertion.configuredAt ?? {};
    const count = new Set(needs.map((need) => need.assertion.file)).size;
    // A setup file outside this folder may serve tests that have not run.
    if (count < MANY_FILES || !file || !project.isWhole || shownPath(file).startsWith('../')) return undefined;
    const target = project.obstacleToEditing(file) ? undefined : project.sourceOf(file)!.configureAt(line!);
    const scope = project.assertions.filter((other) => configureOf(other) === configureOf(assertion));
    return target && this.within(file, target, needs, scope, tasks);
  }

  private inFile(needs: readonly Need[], tasks: ReadonlyMap<Assertion, Task>): Placement | undefined {
    const [{ project }, { file }] = [this, needs[0].assertion];
    const targets = new Set(needs.map((need) => this.targetOf(need)?.node));
    if ((targets.size < 2 && !targets.has(undefined)) || project.isFilteredByName) return undefined;
    return this.within(
      file,
      { by: 'file', node: project.sourceOf(file)!.program },
      needs,
      project.assertionsIn(file),
      tasks,
    );
  }

  private inPlace(needs: readonly Need[], tasks: ReadonlyMap<Assertion, Task>): Placement | undefined {
    const [{ project }, [{ assertion }], target] = [this, needs, this.targetOf(needs[0])];
    const source = project.sourceOf(assertion.file)!;
    const isReached = (other: Assertion): boolean =>
      target!.by === 'sieve' ? siteOf(other) === siteOf(assertion) : source.testOf(other) === target!.node;
    return (
      target &&
      this.within(assertion.file, target, needs, project.assertionsIn(assertion.file).filter(isReached), tasks)
    );
  }

  /** @param scope every assertion that the rule would be in force for */
  private within(
    file: string,
    target: Target,
    needs: readonly Need[],
    scope: readonly Assertion[],
    tasks: ReadonlyMap<Assertion, Task>,
  ): Placement | undefined {
    const [{ project }, remedy, users] = [this, pooled(needs), new Set(needs.map(({ assertion }) => assertion))];
    const [lucky, code]: [Assertion[], string] = [[], `${codeOf(remedy)} ${needs.length} ${file}`];
    for (const other of scope) {
      if (users.has(other) || (!tasks.has(other) && this.failsForWantOf(remedy, other))) continue;
      const reach = cached(this.reaches, `${code} ${other.hash}`, () => reachOf(remedy, printedBy(other)));
      if (reach === 'nothing') continue;
      const isSteady = !project.flakes.has(other) && other.verdict !== 'differs';
      if (reach === 'blinds' || !(tasks.has(other) || (isSteady && !project.obstacleToRecording(other))))
        return undefined;
      lucky.push(other);
    }
    return { file, target, remedy, users: [...users], lucky };
  }

  /** Such an assertion is left alone for some other reason, and will need the rule once that is settled. */
  private failsForWantOf(remedy: Remedy, assertion: Assertion): boolean {
    const wanted = this.project.findingsOf(assertion).flatMap(({ fix }) => fix?.remedies ?? []);
    return this.project.neverPassed(assertion) && wanted.some((own) => familyOf(own) === familyOf(remedy));
  }
}
