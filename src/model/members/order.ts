import { compareText } from '../../platform/support/text.js';
import type { Property } from './property.js';

export type CompareNames = (a: string, b: string) => number;

/** A comparator of names, the order of declaration, or (`null`) the order the object gives. */
export type KeyOrder = CompareNames | 'declared' | null;

/** A field whose declaration is unknown stays behind the field before it. */
function inDeclaredOrder(properties: readonly Property[], readsSource: boolean): Property[] {
  let previous = { depth: -1, offset: 0 };
  const placed = properties.map((property) => {
    const { classInfo, details } = property;
    const declared = readsSource ? classInfo?.declarationOf(property.name) : undefined;
    const owner = declared?.owner ?? details?.owner;
    if (classInfo && owner) {
      const depth = classInfo.classes.length - classInfo.classes.indexOf(owner);
      previous = { depth, offset: declared?.member.offset ?? Number.MAX_SAFE_INTEGER };
    }
    return { property, ...previous };
  });
  return placed.sort((a, b) => a.depth - b.depth || a.offset - b.offset).map(({ property }) => property);
}

const isSymbolKeyed = ({ name }: Property): boolean => typeof name === 'symbol';

const FEW = 8;

/** `Array#sort` sets aside most of a kilobyte on each call, which is more than all else that a small class costs. */
function sortFew(properties: Property[]): Property[] {
  for (let next = 1; next < properties.length; next++) {
    const property = properties[next];
    let at = next;
    for (; at > 0 && (properties[at - 1].name as string) > (property.name as string); at--)
      properties[at] = properties[at - 1];
    properties[at] = property;
  }
  return properties;
}

function sortBy(order: CompareNames, properties: Property[]): Property[] {
  return properties.sort((a, b) => order(a.name as string, b.name as string));
}

/** It may reorder the list that it is given. As the runners do, it leaves symbols last. */
export function sortProperties(properties: Property[], order: KeyOrder, readsSource: boolean): Property[] {
  if (properties.some(isSymbolKeyed)) {
    const named = properties.filter((property) => !isSymbolKeyed(property));
    return sortProperties(named, order, readsSource).concat(properties.filter(isSymbolKeyed));
  }
  if (order === 'declared') return inDeclaredOrder(properties, readsSource);
  if (order === null) return properties;
  return order === compareText && properties.length <= FEW ? sortFew(properties) : sortBy(order, properties);
}
