import type { ClassInfo } from '../../model/members/classInfo.js';
import { rulesFromMarks } from '../../rules/fromMarks.js';
import { type RuleList, state } from '../../rules/scopes/state.js';
import { areSameItems } from '../../platform/support/lists.js';
import { cached } from '../../platform/support/shared.js';
import { Automaton, MemberRules } from './automaton.js';
import { enter, NO_PROGRESS } from './progress.js';
import { type RankedRule, rankRules, withoutDropped } from './ranked.js';

/** A list of rules, ready to be walked with. */
export interface Program {
  readonly rules: RuleList;
  readonly ranked: readonly RankedRule[];
  readonly root: MemberRules;
}

const MOST_PROGRAMS = 4;
/** For each test file, since a user's rule would keep its file's sandbox alive. */
const programs = new WeakMap<object, Program[]>();

/** Most snapshots of a file have the same rules, and reuse the automaton that earlier ones built. */
export function programFor(rules: RuleList): Program {
  const recent = cached(programs, state(), () => []);
  const known = recent.find((other) => areSameItems(other.rules, rules));
  if (known) return known;
  let rank = 0;
  const ranked = withoutDropped(rankRules(rules, 'top', () => ++rank));
  const program = { rules, ranked, root: new MemberRules(new Automaton(rank), enter(NO_PROGRESS, ranked), null) };
  if (recent.unshift(program) > MOST_PROGRAMS) recent.pop();
  return program;
}

/** A `sieve` inside a value: its rules come after all others, in an automaton that goes when it does. */
export function enterSieve(before: MemberRules, added: RuleList): { rules: MemberRules; ranked: RankedRule[] } {
  let rank = before.inside.automaton.lastRank;
  const ranked = rankRules(added, 'nested', () => ++rank);
  return { rules: before.enter(ranked, new Automaton(rank)), ranked };
}

const decorated = new WeakMap<RankedRule, WeakMap<object, { count: number; ranked: readonly RankedRule[] }>>();

/** A class's decorators rank just after `position`, the rule that holds their place in the list. */
export function enterDecorators(before: MemberRules, classInfo: ClassInfo, position: RankedRule): MemberRules {
  const { identity, marks } = classInfo;
  const byClass = cached(decorated, position, () => new WeakMap());
  let known = byClass.get(identity);
  if (known?.count !== marks.length) {
    const rules = rulesFromMarks(classInfo);
    let count = 0;
    const ranked = rankRules(rules, 'class', () => position.rank + ++count / (rules.length + 1));
    byClass.set(identity, (known = { count: marks.length, ranked }));
  }
  return before.enter(known.ranked);
}
