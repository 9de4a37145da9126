// The list of rules goes in, and comes out ranked, with each selector ready to be followed down a value.
import type { Action, ActionOf, RuleData } from '../../rules/action.js';
import type { Test } from '../../model/selectors/context.js';
import { floating, type Pattern, type Segment } from '../../model/selectors/pattern.js';

/** A rule at its place in the list. */
export interface RankedRule<A extends Action = Action> {
  readonly id: number;
  readonly data: RuleData;
  readonly action: A;
  /** Higher wins. */
  readonly rank: number;
  /** `class`: directly in a `forClass` or from a decorator. `nested`: in a `within` or a `sieve`. */
  readonly level: 'top' | 'class' | 'nested';
  readonly patterns: readonly RulePattern[];
  /** The rules of a `within` or `forClass`. */
  readonly inner: readonly RankedRule[];
}

export type RuleOf<Kind extends Action['kind']> = RankedRule<ActionOf<Kind>>;

/** One of a rule's selectors: a path, and perhaps a test of the member that the path finds. */
export interface RulePattern<A extends Action = Action> {
  readonly rule: RankedRule<A>;
  readonly segments: readonly Segment[];
  readonly test: Test | undefined;
  /** One for each position short of a match. */
  readonly cursors: readonly Cursor[];
}

export type PatternOf<Kind extends Action['kind']> = RulePattern<ActionOf<Kind>>;

/** How far along a pattern the walk is: `at` of its segments have matched. */
export interface Cursor {
  readonly id: number;
  readonly pattern: RulePattern;
  readonly at: number;
}

let lastId = 0;

function patternOf(rule: RankedRule, given: Pattern): RulePattern {
  const segments = rule.level === 'class' ? given.segments : floating(given);
  const cursors: Cursor[] = [];
  const pattern: RulePattern = { rule, segments, test: given.test, cursors };
  segments.forEach((_, at) => cursors.push({ id: ++lastId, pattern, at }));
  return pattern;
}

/** Ranks rules in the order they were written, so that a nested rule stands where its container does. */
export function rankRules(
  rules: readonly RuleData[],
  level: RankedRule['level'],
  nextRank: () => number,
): RankedRule[] {
  return rules.map((data) => {
    const { action } = data;
    const rank = nextRank();
    const isContainer = action.kind === 'within' || action.kind === 'forClass';
    const inner = isContainer ? rankRules(action.rules, action.kind === 'within' ? 'nested' : 'class', nextRank) : [];
    const patterns: RulePattern[] = [];
    const rule: RankedRule = { id: ++lastId, data, action, rank, level, patterns, inner };
    for (const pattern of 'patterns' in action ? action.patterns : []) {
      // A class's predicates are about its members, not the instance.
      const isAboutInstance = level === 'class' && pattern.form === 'loose' && pattern.segments.length === 0;
      if (!isAboutInstance) patterns.push(patternOf(rule, pattern));
    }
    return rule;
  });
}

export function isDropper({ action }: RankedRule): boolean {
  return action.kind === 'reset' || action.kind === 'without';
}

/** Whether a `reset` or `without` drops this rule. */
export function drops({ action, rank }: RankedRule, rule: RankedRule): boolean {
  if (rule.rank >= rank) return false;
  if (action.kind !== 'without') return action.kind === 'reset';
  return action.rules.some((data) => (data.id ?? data) === (rule.data.id ?? rule.data));
}

function without(ranked: readonly RankedRule[], droppers: readonly RankedRule[]): RankedRule[] {
  const left: RankedRule[] = [];
  // A loop, since V8 spends most of a second on optimizing a recursion through `filter` and `map`.
  for (const rule of ranked) {
    if (droppers.some((dropper) => dropper === rule || drops(dropper, rule))) continue;
    left.push(rule.inner.length === 0 ? rule : Object.assign(rule, { inner: without(rule.inner, droppers) }));
  }
  return left;
}

/** Carries out the list's own `reset`s and `without`s once and for all. */
export function withoutDropped(ranked: readonly RankedRule[]): readonly RankedRule[] {
  const droppers = ranked.filter(isDropper);
  return droppers.length === 0 ? ranked : without(ranked, droppers);
}

/** The ranked of one kind, the latest first. */
export function rulesOfKind<Kind extends Action['kind']>(ranked: readonly RankedRule[], kind: Kind): RuleOf<Kind>[] {
  return ranked.filter((rule): rule is RuleOf<Kind> => rule.action.kind === kind).sort((a, b) => b.rank - a.rank);
}
