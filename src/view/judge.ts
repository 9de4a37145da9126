import { type Refusal, refusalOf } from '../members/flags.js';
import type { Trail } from './entry.js';
import { holds } from './failures.js';
import type { Cause, Place } from './place.js';

function namesIt({ test, segments }: Trail): boolean {
  const kind = segments.at(-1)?.kind;
  return test === undefined && (kind === 'name' || kind === 'like');
}

/** A wildcard or predicate must not fire a query, run a getter that was switched off, or print a stack. */
function needsNaming({ slot, isGetter, parent }: Place): boolean {
  const { getters } = parent!.step.scope.ambience.flags;
  if (slot!.home === 'unlisted' && slot!.name === 'stack') return true;
  return isGetter && (getters === false || slot!.isVirtual());
}

/** Finds the `keep` and `@shown` that match, of those after rank `after`. */
function findShows(place: Place, after: number, onlyByName: boolean): void {
  for (const trail of place.step.shows) {
    const { entry } = trail;
    if (entry.rank < after && place.shownBy === undefined) return;
    if ((onlyByName && !namesIt(trail)) || !holds(trail, place)) continue;
    if (entry.rank > (place.shownBy?.rank ?? 0)) place.shownBy = entry;
    if (entry.action.kind === 'keep') return void (place.floor = Math.max(place.floor, entry.rank));
  }
}

function refusalFor({ slot, isGetter, parent }: Place): Refusal | undefined {
  return slot && refusalOf(slot, isGetter, parent!.step.scope.ambience.flags);
}

/** Why a member is hidden, if it is. What goes by name comes first, so that such a member is never read. */
export function judge(place: Place): Cause | undefined {
  const refusal = refusalFor(place);
  if (refusal === undefined && !place.step.isJudged) return undefined;
  const { omittedBy, closedBy, pickTests, shows } = place.step;
  const byName = [omittedBy, pickTests.length === 0 ? closedBy : undefined].reduce((a, b) =>
    b && b.rank > (a?.rank ?? 0) ? b : a,
  );
  if (shows.length > 0) findShows(place, byName?.rank ?? 0, refusal !== undefined && needsNaming(place));
  const shownAt = place.shownBy?.rank ?? 0;
  if (byName && byName.rank > shownAt) return { entry: byName };
  if (refusal && shownAt === 0) return { entry: place.parent!.step.scope.ambience.flagSetters[refusal.flag], refusal };
  for (const trail of place.step.omitTests) {
    if (trail.entry.rank > shownAt && holds(trail, place)) return { entry: trail.entry };
  }
  for (const trail of pickTests) if (holds(trail, place)) place.step = place.step.open(trail.entry);
  const closer = place.step.closedBy;
  return closer && closer.rank > shownAt ? { entry: closer } : undefined;
}

/** Once a member is walked: whether it, or something below it, is what every `pick` wants. */
export function isPicked(place: Place): boolean {
  const { pendingPick, isOnPickedPath } = place.step;
  if (pendingPick === undefined || place.leads || pendingPick.rank < (place.shownBy?.rank ?? 0)) return true;
  // `user: null` on the way to `user.name` is worth seeing.
  return isOnPickedPath && (typeof place.value === 'object' || place.value === undefined);
}
