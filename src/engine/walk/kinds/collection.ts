import { Place } from '../../decide/place.js';
import type { Style } from '../../tree/layout.js';
import { Frame, type Opening } from '../frame.js';

type Entries = readonly (readonly [unknown, unknown])[];

/** A Set, or anything else that gives its items in turn. */
export class SetFrame extends Frame {
  constructor(
    opening: Opening,
    style: Style,
    private readonly items: readonly unknown[],
  ) {
    super(opening, style, items.length);
  }

  protected member(index: number): Place {
    const { place } = this;
    return new Place(place, 'item', index, place.value, this.rules.item(index, this.length)).hold(this.items[index]);
  }
}

/** A Map. An entry with a string or a symbol for its key is a named member, and any other an item. */
export class MapFrame extends Frame {
  constructor(
    opening: Opening,
    style: Style,
    private readonly entries: Entries,
  ) {
    super(opening, style, entries.length, []);
  }

  override key(): unknown {
    return this.entries[this.index - 1][0];
  }

  protected member(index: number): Place {
    const { place, rules } = this;
    const [key, value] = this.entries[index];
    if (typeof key !== 'string' && typeof key !== 'symbol')
      return new Place(place, 'item', index, place.value, rules.item(index, this.length)).hold(value);
    this.named = rules.named(key);
    return new Place(place, 'entry', key, place.value, this.named.rules).hold(value);
  }
}
