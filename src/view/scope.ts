import type { Action } from '../rules/action.js';
import type { Move, Name } from '../selectors/pattern.js';
import { cached } from '../support/shared.js';
import { type Ambience, ambienceOf } from './ambience.js';
import type { Entry, Thread, Trail, TrailOf } from './entry.js';
import { enter, follow, open, type Progress } from './progress.js';

// Rules are matched by an automaton that is built as it is needed: a Scope is a state and a Step a
// transition. Once a name has been seen, it costs one look-up however many rules there are.

const MOST_NAMES = 4096;

/** The states of one list of rules. */
export class Automaton {
  private readonly scopes = new Map<string, Scope>();

  constructor(
    /** The highest rank in the list. */
    readonly lastRank: number,
  ) {}

  scopeOf({ threads, ambient }: Progress): Scope {
    const key = [...threads, ...ambient]
      .map(({ id }) => id)
      .sort((a, b) => a - b)
      .join();
    return cached(this.scopes, key, () => new Scope(this, threads, ambient));
  }
}

/** What the rules say of one member, before its value is known. Lists have the latest rule first. */
export class Step {
  /** The rules in force for the member's value and below. */
  readonly scope: Scope;
  readonly shows: readonly TrailOf<'keep' | 'show'>[];
  /** The latest `omit` that needs no test. */
  readonly omittedBy: Entry | undefined;
  readonly omitTests: readonly TrailOf<'omit'>[];
  readonly pickTests: readonly TrailOf<'pick'>[];
  /** The latest `pick` that nothing at or below this member can match. */
  readonly closedBy: Entry | undefined;
  /** The latest `pick` for which this member has yet to lead to a match. */
  readonly pendingPick: Entry | undefined;
  /** Whether a `pick` names this very member on its way. */
  readonly isOnPickedPath: boolean;
  readonly withinTests: readonly TrailOf<'within'>[];
  readonly printers: readonly TrailOf<'mask' | 'replace' | 'parseJson'>[];
  readonly renames: readonly TrailOf<'rename'>[];
  readonly sorters: readonly TrailOf<'unordered'>[];
  /** False where no rule has a say in whether the member appears, as for most. */
  readonly isJudged: boolean;
  private readonly successors = new WeakMap<object, Step>();

  constructor(
    automaton: Automaton,
    readonly progress: Progress,
    private readonly move: Move,
  ) {
    const matches = progress.matches.toSorted((a, b) => b.entry.rank - a.entry.rank);
    const of = <Kind extends Action['kind']>(...kinds: Kind[]): TrailOf<Kind>[] =>
      matches.filter((trail): trail is TrailOf<Kind> => kinds.includes(trail.entry.action.kind as Kind));
    const gates = progress.gates.toSorted((a, b) => b.rank - a.rank);
    const threadsOf = (gate: Entry): Thread[] => progress.threads.filter(({ trail }) => trail.entry === gate);
    const namesMove = ({ trail: { segments }, at }: Thread): boolean => {
      const last = segments.at(at - 1);
      return last?.kind === 'name' && last.name === move && !segments.slice(0, at).some(({ kind }) => kind === 'deep');
    };
    this.scope = automaton.scopeOf(progress);
    this.shows = of('keep', 'show');
    this.omittedBy = of('omit').find(({ test }) => !test)?.entry;
    this.omitTests = of('omit').filter(({ test }) => test);
    this.pickTests = of('pick');
    this.closedBy = gates.find((gate) => threadsOf(gate).length === 0);
    this.pendingPick = gates.at(0);
    this.isOnPickedPath = gates.every((gate) => threadsOf(gate).some(namesMove));
    this.withinTests = of('within');
    this.printers = of('mask', 'replace', 'parseJson');
    this.renames = of('rename');
    this.sorters = of('unordered');
    this.isJudged = gates.length + of('keep', 'show', 'omit', 'pick').length > 0;
  }

  /** This step once a `within`, `pick` or `forClass` has matched by value. */
  open(opener: Entry): Step {
    return cached(
      this.successors,
      opener,
      () => new Step(this.scope.automaton, open(this.progress, opener), this.move),
    );
  }

  /** This step with the rules that a value brings along: its decorators', or a `sieve`'s. */
  enter(entries: readonly Entry[], automaton = this.scope.automaton): Step {
    return cached(this.successors, entries, () => new Step(automaton, enter(this.progress, entries), this.move));
  }
}

/** What a scope remembers of one name. */
export interface Named {
  readonly step: Step;
  /** Whether the scope's scrubbers were seen to find nothing in the name. */
  isClean: boolean;
}

/** The rules in force for the members of one value. */
export class Scope {
  readonly ambience: Ambience;
  /** Whether a `keep` or `@shown` may bring back a member that would not even be listed. */
  readonly mayShow: boolean;
  private readonly exactNames = new Set<Name>();
  private readonly nameTests = new Set<(name: Name) => boolean>();
  private readonly indexes: number[] = [];
  private readonly byName = new Map<Name, Named>();
  /** Moves that all paths answer alike share a step, so that a million keys need not a million steps. */
  private readonly byOutcome = new Map<string, Step>();
  private anyItem: Step | undefined;

  constructor(
    readonly automaton: Automaton,
    readonly threads: readonly Thread[],
    readonly ambient: readonly Entry[],
  ) {
    this.ambience = ambienceOf(ambient);
    const shows = ({ entry: { action } }: Trail): boolean => action.kind === 'keep' || action.kind === 'show';
    this.mayShow = threads.some(({ trail }) => shows(trail));
    for (const { trail, at } of threads) {
      const segment = trail.segments.slice(at).find(({ kind }) => kind !== 'deep');
      if (segment?.kind === 'name') this.exactNames.add(segment.name);
      else if (segment?.kind === 'like') this.nameTests.add(segment.accepts);
      else if (segment?.kind === 'index') this.indexes.push(segment.index);
    }
  }

  named(name: Name): Named {
    let named = this.byName.get(name);
    if (named === undefined) {
      const step = this.exactNames.has(name)
        ? this.stepTo(name)
        : this.shared(`name ${[...this.nameTests].map((accepts) => Number(accepts(name))).join('')}`, name);
      if (this.byName.size >= MOST_NAMES) this.byName.clear();
      this.byName.set(name, (named = { step, isClean: false }));
    }
    return named;
  }

  item(index: number, length: number): Step {
    if (this.indexes.length === 0) return (this.anyItem ??= this.stepTo({ index, length }));
    const hits = this.indexes.filter((wanted) => index === (wanted < 0 ? wanted + length : wanted));
    return this.shared(`item ${hits.join()}`, { index, length });
  }

  /** For a Map's key or a sort key, which rules by value reach and no path does. */
  unnamed(): Step {
    return this.shared('key', null);
  }

  /** For a name that another serializer prints: only scrubbers reach it. */
  plain(): Step {
    return cached(
      this.byOutcome,
      'plain',
      () => new Step(this.automaton, follow({ threads: [], ambient: this.ambient }, null), null),
    );
  }

  private shared(outcome: string, move: Move): Step {
    return cached(this.byOutcome, outcome, () => this.stepTo(move));
  }

  private stepTo(move: Move): Step {
    return new Step(this.automaton, follow(this, move), move);
  }
}
