import { listSlots } from '../members/list.js';
import { isObject, ownData, tagOf } from '../support/kinds.js';
import { Place } from '../view/place.js';
import type { Session } from '../view/session.js';

/** A member that the walk never met, and the length of its list if it is an item. */
export interface Peeked {
  readonly place: Place;
  readonly length: number;
}

/** A member's value, where knowing it runs no getter. */
export function storedValue(place: Place): unknown {
  if (place.isRead) return place.value;
  if (place.isGetter) return undefined;
  try {
    return place.slot?.home === 'private' ? place.value : ownData(place.source as object, place.name);
  } catch {
    return undefined;
  }
}

/** The members of a value that is not printed. None is read, and no rule is asked. */
export function peek(parent: Place, value: unknown, session: Session): Peeked[] {
  if (!isObject(value) || ArrayBuffer.isView(value)) return [];
  const { step } = parent;
  const held = (entries: [unknown, unknown][], length: number): Peeked[] =>
    entries.map(([key, item], index) => {
      const isNamed = typeof key === 'string' || typeof key === 'symbol';
      const position = Array.isArray(value) ? (key as number) : index;
      return {
        place: Place.holding(item, parent, isNamed ? 'entry' : 'item', isNamed ? key : position, value, step),
        length,
      };
    });
  try {
    if (Array.isArray(value)) {
      const indexes = Object.keys(value).map(Number).filter(Number.isInteger);
      return held(
        indexes.map((index) => [index, ownData(value, index)]),
        value.length,
      );
    }
    const collection = value as Map<unknown, unknown>;
    if (tagOf(value) === '[object Map]') return held([...collection.entries()], collection.size);
    if (tagOf(value) === '[object Set]')
      return held(
        [...collection.values()].map((item) => [0, item]),
        collection.size,
      );
    const slots = listSlots(value, session.lineageOf(value), {
      order: null,
      readsSource: false,
      unlisted: false,
      privates: false,
    });
    return slots.map((slot) => ({
      place: new Place(parent, 'property', slot.name, value, step, slot, session.reader),
      length: 0,
    }));
  } catch {
    // It cannot be inspected.
    return [];
  }
}
