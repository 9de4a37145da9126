import type { Lineage } from '../members/lineage.js';
import { isObject } from '../support/kinds.js';
import type { Entry } from './entry.js';
import { holds } from './failures.js';
import { judge } from './judge.js';
import type { Cause, Place } from './place.js';
import { enterDecorators, enterSieve } from './program.js';

/** Starts the rules that depend on the value: its `sieve`'s, its class's, and those of a `within` that tests it. */
export function enterByValue(place: Place, sieved: Entry[] | undefined): void {
  const { value } = place;
  if (place.sieveRules !== undefined) {
    const { step, entries } = enterSieve(place.step, place.sieveRules);
    place.step = step;
    place.sieveRules = undefined;
    sieved?.push(...entries);
  }
  if (place.step.withinTests.length > 0) {
    // Opening one may bring others, which a Set's iterator goes on to.
    const trails = new Set(place.step.withinTests);
    for (const trail of trails) {
      if (!place.step.withinTests.includes(trail) || !holds(trail, place)) continue;
      place.step = place.step.open(trail.entry);
      for (const other of place.step.withinTests) trails.add(other);
    }
  }
  const { classRules } = place.step.scope.ambience;
  if (classRules.length === 0 || !isObject(value)) return;
  for (const entry of classRules) if (entry.action.accepts(value)) place.step = place.step.open(entry);
}

/** Starts the rules that an instance's decorators stand for, and returns the lineage to list it by. */
export function enterClass(place: Place, lineage: Lineage | undefined): Lineage | undefined {
  if (lineage === undefined || lineage.marks.length === 0) return lineage;
  const position = place.step.scope.ambience.decorators;
  if (position === undefined) return lineage.unordered();
  place.step = enterDecorators(place.step, lineage, position);
  return lineage;
}

/** Decides whether a member appears. Rules that its value brings along get their say too. */
export function admit(place: Place, sieved: Entry[] | undefined): Cause | undefined {
  const cause = judge(place);
  if (cause !== undefined) return cause;
  const before = place.step;
  enterByValue(place, sieved);
  const after = place.step;
  if (after === before) return undefined;
  const hasNewSay =
    after.omittedBy !== before.omittedBy ||
    after.shows.length + after.omitTests.length > before.shows.length + before.omitTests.length;
  return hasNewSay ? judge(place) : undefined;
}
