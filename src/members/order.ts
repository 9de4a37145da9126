import type { Slot } from './slot.js';

export type CompareNames = (a: string, b: string) => number;

/** A comparator of names, the order of declaration, or (`null`) the order the object gives. */
export type KeyOrder = CompareNames | 'declared' | null;

/** A field whose declaration is unknown stays behind the field before it. */
function inDeclaredOrder(slots: readonly Slot[], readsSource: boolean): Slot[] {
  let previous = { depth: -1, offset: 0 };
  const placed = slots.map((slot) => {
    const { lineage, details } = slot;
    const declared = readsSource ? lineage?.declarationOf(slot.name) : undefined;
    const owner = declared?.owner ?? details?.owner;
    if (lineage && owner) {
      const depth = lineage.classes.length - lineage.classes.indexOf(owner);
      previous = { depth, offset: declared?.member.offset ?? Number.MAX_SAFE_INTEGER };
    }
    return { slot, ...previous };
  });
  return placed.sort((a, b) => a.depth - b.depth || a.offset - b.offset).map(({ slot }) => slot);
}

/** As the runners do, this leaves symbols last. `@ordered` outranks everything else. */
export function sortSlots(slots: readonly Slot[], order: KeyOrder, readsSource: boolean): Slot[] {
  let named = slots.filter(({ name }) => typeof name === 'string');
  if (order === 'declared') named = inDeclaredOrder(named, readsSource);
  else if (order !== null) named.sort((a, b) => order(a.name as string, b.name as string));
  const sorted = named.concat(slots.filter(({ name }) => typeof name === 'symbol'));
  return slots.some((slot) => slot.order !== 0) ? sorted.sort((a, b) => a.order - b.order) : sorted;
}
