import type { Action, ActionOf, RuleData } from '../rules/action.js';
import type { Test } from '../selectors/context.js';
import { floating, type Pattern, type Segment } from '../selectors/pattern.js';

/** A rule at its place in the list. */
export interface Entry<A extends Action = Action> {
  readonly id: number;
  readonly rule: RuleData;
  readonly action: A;
  /** Higher wins. */
  readonly rank: number;
  /** `class`: directly in a `forClass` or from a decorator. `nested`: in a `within` or a `sieve`. */
  readonly level: 'top' | 'class' | 'nested';
  readonly trails: readonly Trail[];
  /** The rules of a `within` or `forClass`. */
  readonly inner: readonly Entry[];
}

export type EntryOf<Kind extends Action['kind']> = Entry<ActionOf<Kind>>;

/** One of a rule's patterns. Once its path has matched, it is that rule's claim on a member. */
export interface Trail<A extends Action = Action> {
  readonly entry: Entry<A>;
  readonly segments: readonly Segment[];
  readonly test: Test | undefined;
  /** One for each position short of a match. */
  readonly threads: readonly Thread[];
}

export type TrailOf<Kind extends Action['kind']> = Trail<ActionOf<Kind>>;

/** A trail, matched part of the way. */
export interface Thread {
  readonly id: number;
  readonly trail: Trail;
  readonly at: number;
}

let lastId = 0;

function trailOf(entry: Entry, pattern: Pattern): Trail {
  const segments = entry.level === 'class' ? pattern.segments : floating(pattern);
  const threads: Thread[] = [];
  const trail: Trail = { entry, segments, test: pattern.test, threads };
  segments.forEach((_, at) => threads.push({ id: ++lastId, trail, at }));
  return trail;
}

/** Ranks rules in the order they were written, so that a nested rule stands where its container does. */
export function toEntries(rules: readonly RuleData[], level: Entry['level'], nextRank: () => number): Entry[] {
  return rules.map((rule) => {
    const { action } = rule;
    const rank = nextRank();
    const isContainer = action.kind === 'within' || action.kind === 'forClass';
    const inner = isContainer ? toEntries(action.rules, action.kind === 'within' ? 'nested' : 'class', nextRank) : [];
    const trails: Trail[] = [];
    const entry: Entry = { id: ++lastId, rule, action, rank, level, trails, inner };
    for (const pattern of 'patterns' in action ? action.patterns : []) {
      // A class's predicates are about its members, not the instance.
      const isAboutInstance = level === 'class' && pattern.form === 'loose' && pattern.segments.length === 0;
      if (!isAboutInstance) trails.push(trailOf(entry, pattern));
    }
    return entry;
  });
}

export function isDropper({ action }: Entry): boolean {
  return action.kind === 'reset' || action.kind === 'without';
}

/** Whether a `reset` or `without` drops this entry. */
export function drops({ action, rank }: Entry, entry: Entry): boolean {
  if (entry.rank >= rank) return false;
  if (action.kind !== 'without') return action.kind === 'reset';
  return action.rules.some((rule) => (rule.id ?? rule) === (entry.rule.id ?? entry.rule));
}

/** Carries out the list's own `reset`s and `without`s once and for all. */
export function withoutDropped(entries: readonly Entry[]): Entry[] {
  const droppers = entries.filter(isDropper);
  const sift = (list: readonly Entry[]): Entry[] =>
    list
      .filter((entry) => !droppers.some((dropper) => dropper === entry || drops(dropper, entry)))
      .map((entry) => Object.assign(entry, { inner: sift(entry.inner) }));
  return sift(entries);
}

/** The entries of one kind, the latest first. */
export function entriesOf<Kind extends Action['kind']>(entries: readonly Entry[], kind: Kind): EntryOf<Kind>[] {
  return entries.filter((entry): entry is EntryOf<Kind> => entry.action.kind === kind).sort((a, b) => b.rank - a.rank);
}
