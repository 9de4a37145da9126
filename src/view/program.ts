import type { Lineage } from '../members/lineage.js';
import { rulesFromMarks } from '../rules/fromMarks.js';
import type { RuleList } from '../scopes/state.js';
import { areSameItems } from '../support/lists.js';
import { cached } from '../support/shared.js';
import { type Entry, toEntries, withoutDropped } from './entry.js';
import { enter, NO_PROGRESS } from './progress.js';
import { Automaton, Step } from './scope.js';

/** A list of rules, ready to be walked with. */
export interface Program {
  readonly rules: RuleList;
  readonly entries: readonly Entry[];
  readonly root: Step;
}

const MOST_PROGRAMS = 4;
const recent: Program[] = [];

/** Most snapshots of a file have the same rules, and reuse the automaton that earlier ones built. */
export function programFor(rules: RuleList): Program {
  const known = recent.find((other) => areSameItems(other.rules, rules));
  if (known) return known;
  let rank = 0;
  const entries = withoutDropped(toEntries(rules, 'top', () => ++rank));
  const program = { rules, entries, root: new Step(new Automaton(rank), enter(NO_PROGRESS, entries), null) };
  if (recent.unshift(program) > MOST_PROGRAMS) recent.pop();
  return program;
}

/** A `sieve` inside a value: its rules come after all others, and its states go when it does. */
export function enterSieve(step: Step, rules: RuleList): { step: Step; entries: readonly Entry[] } {
  let rank = step.scope.automaton.lastRank;
  const entries = toEntries(rules, 'nested', () => ++rank);
  return { step: step.enter(entries, new Automaton(rank)), entries };
}

const decorated = new WeakMap<Entry, WeakMap<object, { count: number; entries: readonly Entry[] }>>();

/** A class's decorators rank just after `position`, the entry that holds their place in the list. */
export function enterDecorators(step: Step, { identity, marks }: Lineage, position: Entry): Step {
  const byClass = cached(decorated, position, () => new WeakMap());
  let known = byClass.get(identity);
  if (known?.count !== marks.length) {
    const rules = rulesFromMarks(marks);
    let count = 0;
    known = {
      count: marks.length,
      entries: toEntries(rules, 'class', () => position.rank + ++count / (rules.length + 1)),
    };
    byClass.set(identity, known);
  }
  return step.enter(known.entries);
}
