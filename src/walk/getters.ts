import type { Place } from '../decide/place.js';
import { hasInspector } from '../host/classes/inspector.js';
import { objectsHeldBy } from '../members/held.js';
import { prototypeOf } from '../support/kinds.js';
import { cached } from '../support/shared.js';
import type { Frame, Opening } from './frame.js';
import { ObjectFrame } from './kinds/object.js';

/** What each instance stores, found at most once for each time that it prints. */
const held = new WeakMap<Place, ReadonlySet<object>>();

function isFromClassGetter({ isGetter, property }: Place): boolean {
  return isGetter && property!.home !== 'listed';
}

/** The instance whose getter gave the plain data that this frame is, or is inside. */
function getterOwnerOf(frame: Frame | undefined): Place | undefined {
  for (; frame !== undefined && !(frame instanceof ObjectFrame && frame.classInfo); frame = frame.opening.above) {
    if (isFromClassGetter(frame.place)) return frame.place.parent;
  }
  return undefined;
}

/**
 * Whether a getter gave another instance of a class already above it, as `get inverse()` does
 * without end. In a list, as from `get children()`, only instances that are not stored count.
 */
export function isSelfMade({ place, above }: Opening): boolean {
  const isDirect = isFromClassGetter(place);
  const owner = isDirect ? place.parent : getterOwnerOf(above);
  if (owner === undefined || place.keptAt > 0) return false;
  const value = place.value as object;
  let frame = above;
  while (frame && !(frame instanceof ObjectFrame && frame.classInfo?.identity === prototypeOf(value)))
    frame = frame.opening.above;
  if (frame === undefined) return false;
  return isDirect || (hasInspector() && !cached(held, owner, () => objectsHeldBy(owner.value as object)).has(value));
}
