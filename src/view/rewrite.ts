import type { Context } from '../selectors/context.js';
import { isObject } from '../support/kinds.js';
import { CIRCULAR, type Node } from '../tree/nodes.js';
import type { Placeholders } from '../tree/placeholders.js';
import type { Entry, EntryOf, Trail } from './entry.js';
import { attempt, holds } from './failures.js';
import { structureIn } from './json.js';
import { maskNode } from './masking.js';
import type { Place } from './place.js';
import type { Scanner } from './scan.js';

/** The member has a new value, which the rules have yet to see. */
export const REPLACED = Symbol('replaced');

/** A replacement overrules earlier rules that go by name. Those that test the value see the new one. */
function isOverruled({ entry, test }: Trail, { replacements }: Place): boolean {
  return replacements!.some(
    (done) => done.entry === entry || (!test && done.entry !== undefined && done.entry.rank > entry.rank),
  );
}

/** Inside its own result, a `replace` applies only to other objects. That converts trees, and it ends. */
function standingOf(entry: Entry, place: Place): 'applies' | 'rests' | 'circular' {
  for (let above = place.parent; above !== undefined; above = above.parent) {
    const done = above.replacements?.find((replacement) => replacement.entry === entry);
    if (done === undefined) continue;
    if (!done.recurs || !isObject(place.value)) return 'rests';
    if (done.original === place.value) return above === place.parent ? 'rests' : 'circular';
  }
  return 'applies';
}

function runReplace(entry: EntryOf<'replace'>, place: Place): void {
  const original = place.value;
  let wasRead = false;
  const context = Object.defineProperty(place.context(), 'value', {
    get: () => ((wasRead = true), original),
  }) satisfies Context;
  const value = attempt(entry, place, () => entry.action.replacement(context));
  place.become(value, entry, wasRead && isObject(original));
}

/** Applies the latest `mask`, `replace` or `parseJson` that holds. `undefined` leaves the value as it is. */
export function rewrite(place: Place, placeholders: Placeholders, scanner: Scanner): Node | typeof REPLACED {
  for (const trail of place.step.printers) {
    const { entry } = trail;
    if (entry.rank < place.floor) break;
    if ((place.replacements && isOverruled(trail, place)) || !holds(trail, place)) continue;
    if (entry.action.kind === 'mask') {
      const node = maskNode(entry as EntryOf<'mask'>, place, placeholders, scanner);
      if (node !== undefined && place.decision) place.decision.maskedBy = entry;
      return node;
    }
    if (entry.action.kind === 'replace') {
      const standing = standingOf(entry, place);
      if (standing === 'rests') continue;
      if (standing === 'circular') return CIRCULAR;
      runReplace(entry as EntryOf<'replace'>, place);
      return REPLACED;
    }
    const structure = structureIn(place.value);
    if (structure === undefined) continue;
    place.become(structure, entry);
    return REPLACED;
  }
  return undefined;
}
