// A getter such as `get inverse()` makes another instance of its class each time, and so would lead on without end.
import type { Place } from '../../decide/place.js';
import { hasInspector } from '../../../platform/host/classes/inspector.js';
import type { ClassInfo } from '../../../model/members/classInfo.js';
import { objectsHeldBy } from '../../../model/members/held.js';
import { onlyLooksUp } from '../../../model/members/strict/stored.js';
import { prototypeOf } from '../../../platform/support/kinds.js';
import { cached } from '../../../platform/support/shared.js';
import type { Frame, Opening } from '../frame.js';
import { ObjectFrame } from '../kinds/object.js';

/** What each instance stores, found at most once for each time that it prints. */
const held = new WeakMap<Place, ReadonlySet<object>>();

function classInfoOf(frame: Frame): ClassInfo | undefined {
  return frame instanceof ObjectFrame ? frame.classInfo : undefined;
}

/** The getter that gave this value, or the plain data that it stands in. */
function getterBehind({ place, above }: Opening): Place | undefined {
  if (place.isFromClassGetter) return place;
  for (let frame = above; frame !== undefined && !classInfoOf(frame); frame = frame.opening.above) {
    if (frame.place.isFromClassGetter) return frame.place;
  }
  return undefined;
}

function hasClassAbove({ place, above }: Opening): boolean {
  const prototype = prototypeOf(place.value as object);
  let frame = above;
  while (frame && classInfoOf(frame)?.identity !== prototype) frame = frame.opening.above;
  return frame !== undefined;
}

/**
 * Whether a getter made another instance of a class that is already above it. Under `stable`, one that a getter
 * gives directly always counts as made. In a list, as from `get children()`, those that are stored do not.
 */
export function isSelfMade(opening: Opening): boolean {
  const { place, session } = opening;
  const getter = place.keptAt > 0 ? undefined : getterBehind(opening);
  if (getter === undefined || !hasClassAbove(opening)) return false;
  const [instance, value] = [getter.source as object, place.value as object];
  if (!place.settings.isStrict)
    return (
      getter === place || (hasInspector() && !cached(held, getter.parent!, () => objectsHeldBy(instance)).has(value))
    );
  const code = getter.property!.details?.getter;
  // With no inspector, what is stored in #private fields cannot be seen, so all of a list prints.
  return (
    !(code && onlyLooksUp(code, instance)) &&
    !session.stored().has(instance, value) &&
    (getter === place || hasInspector())
  );
}
