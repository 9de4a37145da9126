import { Place } from '../../decide/place.js';
import type { Style } from '../../tree/layout.js';
import { verbatim } from '../../tree/nodes.js';
import { Frame, type Opening } from '../frame.js';
import type { Limits } from '../limits.js';

const TYPED = ['Float32', 'Float64', 'Int8', 'Int16', 'Int32', 'Uint8', 'Uint8Clamped', 'Uint16', 'Uint32'];
const LIST_TAGS = new Set(['', ...TYPED].map((type) => `[object ${type}Array]`));
const HOLE = verbatim('');

/** The style of an array, a typed array or `arguments`. Other values have none here. */
export function listStyle({ place, outer: { layout } }: Opening, tag: string): Style | undefined {
  const value = place.value as object;
  if (tag === '[object Arguments]') return layout.listStyle('Arguments', true);
  if (!LIST_TAGS.has(tag)) return undefined;
  return layout.listStyle(place.settings.showsClassNames || !Array.isArray(value) ? value.constructor.name : 'Array');
}

export class ListFrame extends Frame {
  constructor(
    opening: Opening,
    style: Style,
    private readonly list: ArrayLike<unknown>,
  ) {
    super(opening, style, list.length);
  }

  override next(limits: Limits): Place | undefined {
    for (; this.index < this.length && !(this.index in this.list) && !this.isFull(); this.index++, this.holes++) {
      this.branch.children.push(HOLE);
      this.branch.sorting?.by?.push(undefined);
    }
    return super.next(limits);
  }

  protected member(index: number): Place {
    return new Place(this.place, 'item', index, this.list, this.rules.item(index, this.length));
  }
}
