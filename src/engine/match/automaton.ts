import type { Action } from '../../rules/action.js';
import type { Move, Name } from '../../model/selectors/pattern.js';
import { cached } from '../../platform/support/shared.js';
import { enter, follow, open, type Progress } from './progress.js';
import type { Cursor, PatternOf, RankedRule, RulePattern } from './ranked.js';
import { type Settings, settingsOf } from './settings.js';

// Rules and a member's name go in, and what the rules say of that member comes out. This is an automaton
// that is built as it is needed: ValueRules are its states, and MemberRules its transitions. So once a
// name has been seen, it costs one look-up however many rules there are.

const MOST_NAMES = 4096;

/** The states of one list of rules. */
export class Automaton {
  private readonly states = new Map<string, ValueRules>();

  constructor(
    /** The highest rank in the list. */
    readonly lastRank: number,
  ) {}

  stateOf({ cursors, general }: Progress): ValueRules {
    const key = [...cursors, ...general]
      .map(({ id }) => id)
      .sort((a, b) => a - b)
      .join();
    return cached(this.states, key, () => new ValueRules(this, cursors, general));
  }
}

/** What the rules say of one member, before its value is known. Lists have the latest rule first. */
export class MemberRules {
  /** The rules in force for the member's value and below. */
  readonly inside: ValueRules;
  readonly shows: readonly PatternOf<'keep' | 'show'>[];
  /** The latest `omit` that needs no test. */
  readonly omittedBy: RankedRule | undefined;
  readonly omitTests: readonly PatternOf<'omit'>[];
  readonly pickTests: readonly PatternOf<'pick'>[];
  /** The latest `pick` that nothing at or below this member can match. */
  readonly closedBy: RankedRule | undefined;
  /** The latest `pick` for which this member has yet to lead to a match. */
  readonly pendingPick: RankedRule | undefined;
  /** Whether a `pick` names this very member on its way. */
  readonly isOnPickedPath: boolean;
  readonly withinTests: readonly PatternOf<'within'>[];
  readonly rewrites: readonly PatternOf<'mask' | 'replace' | 'parseJson' | 'parseHtml'>[];
  /** Whether any of those could be for a primitive. */
  readonly rewritesPrimitives: boolean;
  readonly renames: readonly PatternOf<'rename'>[];
  readonly sorters: readonly PatternOf<'unordered'>[];
  readonly textSorters: readonly PatternOf<'unorderedText'>[];
  /** False where no rule has a say in whether the member appears, as for most. */
  readonly isJudged: boolean;
  /**
   * Set where the member appears under its name, and a primitive there meets only the rules for text, unless it
   * passes one of these tests. That is so for most members.
   */
  readonly plainUnless: readonly ((value: unknown) => boolean)[] | undefined;
  private readonly successors = new WeakMap<object, MemberRules>();

  constructor(
    automaton: Automaton,
    readonly progress: Progress,
    private readonly move: Move,
  ) {
    const matches = progress.matches.toSorted((a, b) => b.rule.rank - a.rule.rank);
    const of = <Kind extends Action['kind']>(...kinds: Kind[]): PatternOf<Kind>[] =>
      matches.filter((pattern): pattern is PatternOf<Kind> => kinds.includes(pattern.rule.action.kind as Kind));
    const picks = progress.picks.toSorted((a, b) => b.rank - a.rank);
    const cursorsOf = (pick: RankedRule): Cursor[] => progress.cursors.filter(({ pattern }) => pattern.rule === pick);
    const namesMove = ({ pattern: { segments }, at }: Cursor): boolean => {
      const last = segments.at(at - 1);
      return last?.kind === 'name' && last.name === move && !segments.slice(0, at).some(({ kind }) => kind === 'deep');
    };
    this.inside = automaton.stateOf(progress);
    this.shows = of('keep', 'show');
    this.omittedBy = of('omit').find(({ test }) => !test)?.rule;
    this.omitTests = of('omit').filter(({ test }) => test);
    this.pickTests = of('pick');
    this.closedBy = picks.find((pick) => cursorsOf(pick).length === 0);
    this.pendingPick = picks.at(0);
    this.isOnPickedPath = picks.every((pick) => cursorsOf(pick).some(namesMove));
    this.withinTests = of('within');
    this.rewrites = of('mask', 'replace', 'parseJson', 'parseHtml');
    this.rewritesPrimitives = this.rewrites.some(({ test }) => !test?.isForObjects);
    this.renames = of('rename');
    this.sorters = of('unordered');
    this.textSorters = of('unorderedText');
    this.isJudged = picks.length + of('keep', 'show', 'omit', 'pick').length > 0;
    const tests = this.rewrites.filter(({ test }) => !test?.isForObjects).map(({ test }) => test?.ofValue);
    const { rounding, textRewrites } = this.inside.settings;
    const isPlain =
      !this.isJudged &&
      this.withinTests.length + this.renames.length + this.textSorters.length + progress.opened.length === 0 &&
      rounding === undefined &&
      // A preset's test sees the text after `replaceText`.
      (tests.length === 0 || textRewrites.length === 0);
    this.plainUnless = isPlain && tests.every((test) => test !== undefined) ? tests : undefined;
  }

  /** These rules once a `within`, `pick` or `forClass` has matched by value. */
  open(opener: RankedRule): MemberRules {
    const { automaton } = this.inside;
    return cached(this.successors, opener, () => new MemberRules(automaton, open(this.progress, opener), this.move));
  }

  /** These rules with the rules that a value brings along: its decorators', or a `sieve`'s. */
  enter(ranked: readonly RankedRule[], automaton = this.inside.automaton): MemberRules {
    return cached(this.successors, ranked, () => new MemberRules(automaton, enter(this.progress, ranked), this.move));
  }
}

/** What is remembered of one name. */
export interface Named {
  readonly rules: MemberRules;
  /** Whether the scrubbers were seen to find nothing in the name. */
  isClean: boolean;
}

/** The rules in force for the members of one value. */
export class ValueRules {
  readonly settings: Settings;
  /** Whether a `keep` or `@shown` may bring back a member that would not even be listed. */
  readonly mayShow: boolean;
  private readonly exactNames = new Set<Name>();
  private readonly nameTests = new Set<(name: Name) => boolean>();
  private readonly indexes: number[] = [];
  private readonly byName = new Map<Name, Named>();
  /** Names that every selector treats alike share one set of rules, so that a million keys do not make a million sets. */
  private readonly byOutcome = new Map<string, MemberRules>();
  private anyItem: MemberRules | undefined = undefined;

  constructor(
    readonly automaton: Automaton,
    readonly cursors: readonly Cursor[],
    readonly general: readonly RankedRule[],
  ) {
    this.settings = settingsOf(general);
    const shows = ({ rule: { action } }: RulePattern): boolean => action.kind === 'keep' || action.kind === 'show';
    this.mayShow = cursors.some(({ pattern }) => shows(pattern));
    for (const { pattern, at } of cursors) {
      const segment = pattern.segments.slice(at).find(({ kind }) => kind !== 'deep');
      if (segment?.kind === 'name') this.exactNames.add(segment.name);
      else if (segment?.kind === 'like') this.nameTests.add(segment.accepts);
      else if (segment?.kind === 'index') this.indexes.push(segment.index);
    }
  }

  named(name: Name): Named {
    return this.byName.get(name) ?? this.learn(name);
  }

  item(index: number, length: number): MemberRules {
    return this.indexes.length === 0 ? (this.anyItem ??= this.follow({ index, length })) : this.itemAt(index, length);
  }

  /** For a Map's key or a sort key, which rules by value reach and no path does. */
  unnamed(): MemberRules {
    return this.shared('key', null);
  }

  /** For a name that another serializer prints: only scrubbers reach it. */
  plain(): MemberRules {
    const pathless = { cursors: [], general: this.general };
    return cached(this.byOutcome, 'plain', () => new MemberRules(this.automaton, follow(pathless, null), null));
  }

  private learn(name: Name): Named {
    const rules = this.exactNames.has(name)
      ? this.follow(name)
      : this.shared(`name ${[...this.nameTests].map((accepts) => Number(accepts(name))).join('')}`, name);
    const named = { rules, isClean: false };
    if (this.byName.size >= MOST_NAMES) this.byName.clear();
    this.byName.set(name, named);
    return named;
  }

  private itemAt(index: number, length: number): MemberRules {
    const hits = this.indexes.filter((wanted) => index === (wanted < 0 ? wanted + length : wanted));
    return this.shared(`item ${hits.join()}`, { index, length });
  }

  private shared(outcome: string, move: Move): MemberRules {
    return cached(this.byOutcome, outcome, () => this.follow(move));
  }

  private follow(move: Move): MemberRules {
    return new MemberRules(this.automaton, follow(this, move), move);
  }
}
