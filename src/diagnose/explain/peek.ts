import { Place } from '../../engine/decide/place.js';
import type { Session } from '../../engine/decide/session.js';
import { HtmlNode, markupOf } from '../../model/markup/model.js';
import { listMembers } from '../../model/members/list.js';
import type { Property } from '../../model/members/property.js';
import { isError, isObject, ownData, tagOf } from '../../platform/support/kinds.js';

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
    return place.property?.home === 'private' ? place.value : ownData(place.source as object, place.name);
  } catch {
    return undefined;
  }
}

/** The members of a value that is not printed. None is read, and no rule is asked. */
export function peek(parent: Place, value: unknown, session: Session): Peeked[] {
  if (!isObject(value) || ArrayBuffer.isView(value)) return [];
  const { rules } = parent;
  const held = (entries: (readonly [unknown, unknown])[], length = entries.length): Peeked[] =>
    entries.map(([key, item], index) => {
      const isNamed = typeof key === 'string' || typeof key === 'symbol';
      const name = isNamed || Array.isArray(value) ? (key as Place['name']) : index;
      return { place: new Place(parent, isNamed ? 'entry' : 'item', name, value, rules).hold(item), length };
    });
  try {
    const markup = parent.settings.hasMarkup || HtmlNode.is(value) ? markupOf(value) : undefined;
    if (markup) {
      const attributes = markup
        .attributes()
        .map(([name, item]) => ({ place: new Place(parent, 'attribute', name, value, rules).hold(item), length: 0 }));
      return [...attributes, ...held(markup.children().map((child) => [0, child]))];
    }
    if (Array.isArray(value)) {
      const indexes = Object.keys(value).map(Number).filter(Number.isInteger);
      const items = indexes.map((index) => [index, ownData(value, index)] as const);
      return held(items, value.length);
    }
    if (tagOf(value) === '[object Map]') return held([...(value as Map<unknown, unknown>).entries()]);
    if (tagOf(value) === '[object Set]') return held([...(value as Set<unknown>).values()].map((item) => [0, item]));
    const listing = { order: null, readsSource: false, unlisted: isError(value), privates: false };
    // These two of an Error's do print.
    const isPrinted = ({ name }: Property): boolean => listing.unlisted && (name === 'message' || name === 'name');
    return listMembers(value, session.classInfoOf(value), listing)
      .filter((property) => !isPrinted(property))
      .map((property) => ({
        place: new Place(parent, 'property', property.name, value, rules, property, session.reader),
        length: 0,
      }));
  } catch {
    // It cannot be inspected.
    return [];
  }
}
