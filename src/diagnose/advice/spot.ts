import type { Step } from '../../model/selectors/path.js';
import { ANY_ITEM, segmentOf } from './samples.js';

/** Where a comparison stands. For a key, and for another serializer's text, that is the nearest member that a selector reaches. */
export interface Spot {
  readonly outer: Spot | undefined;
  readonly step: Step | undefined;
  /** The path with `[*]` for each index, which is what one rule for a column would cover. */
  readonly column: string;
  /** The nearest name at or above it. */
  readonly name: string | undefined;
  /** Of the element that it is in or on. */
  readonly tag: string | undefined;
  /** Whether the path leads to this very thing. */
  readonly isExact: boolean;
  readonly isKey: boolean;
}

export const ROOT: Spot = {
  outer: undefined,
  step: undefined,
  column: '$',
  name: undefined,
  tag: undefined,
  isExact: true,
  isKey: false,
};

export function inside(outer: Spot, step: Step | undefined, tag: string | undefined): Spot {
  if (step === undefined) return { ...outer, isExact: false };
  const column = outer.column + segmentOf(typeof step === 'number' ? ANY_ITEM : step);
  return { outer, step, column, name: typeof step === 'string' ? step : outer.name, tag, isExact: true, isKey: false };
}

/** From the root's first member on. */
export function spotsTo(spot: Spot): Spot[] {
  return spot.outer === undefined ? [] : [...spotsTo(spot.outer), spot];
}

export function pathOf(spot: Spot): string {
  return `$${spotsTo(spot)
    .map(({ step }) => segmentOf(step!))
    .join('')}`;
}

export function isBelow(spot: Spot, { column }: Spot): boolean {
  return spot.outer !== undefined && (spot.outer.column === column || isBelow(spot.outer, { column } as Spot));
}

/** As a report names it. Indexes say little in markup, so a child is named by the elements around it: `form > p`. */
export function labelOf(spot: Spot): string {
  if (spot.tag === undefined || typeof spot.step === 'string') return spot.column;
  const spots = spotsTo(spot);
  const first = spots.findLastIndex(({ tag, step }) => tag === undefined || typeof step === 'string') + 1;
  const tags = spots.slice(first).map(({ tag }) => tag);
  return `${first === 0 ? '' : `${spots[first - 1].column} `}${tags.join(' > ')}`;
}

/** The column of a path that is known only as text. A quoted key may look like an index, and stays. */
export function columnOf(path: string): string {
  return path.replace(/\["(?:[^"\\]|\\.)*"\]|(\[\d+\])/g, (whole, index?: string) => (index ? '[*]' : whole));
}

/** Whether one column is the other, or lies inside it. */
export function isWithin(column: string, outer: string): boolean {
  return column.startsWith(outer) && /^[.[]?$/.test(column[outer.length] ?? '');
}
