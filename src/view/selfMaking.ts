import { objectsHeldBy } from '../members/held.js';
import { hasInspector } from '../host/inspector.js';
import { prototypeOf } from '../support/kinds.js';
import type { Frame } from './frames.js';
import type { Place } from './place.js';

function isFromClassGetter({ isGetter, slot }: Place): boolean {
  return isGetter && slot!.home !== 'listed';
}

/** Lets plain data that a class getter returned remember whose getter that was. */
export function traceGetter(frame: Frame, above: Frame | undefined): void {
  if (frame.lineage !== undefined) return;
  frame.getterOwner = isFromClassGetter(frame.place) ? { instance: frame.place.source as object } : above?.getterOwner;
}

/**
 * Whether a getter gave another instance of a class already above it, as `get inverse()` does
 * without end. In a list, as from `get children()`, only instances that are not stored count.
 */
export function isSelfMade(place: Place, frames: readonly Frame[]): boolean {
  const owner = frames.at(-1)?.getterOwner;
  const isDirect = isFromClassGetter(place);
  if ((!isDirect && owner === undefined) || place.floor > 0) return false;
  const value = place.value as object;
  const prototype = prototypeOf(value);
  if (!frames.some(({ lineage }) => lineage !== undefined && lineage.identity === prototype)) return false;
  return isDirect || (hasInspector() && !(owner!.held ??= objectsHeldBy(owner!.instance)).has(value));
}
