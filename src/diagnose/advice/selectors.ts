import type { Comparison } from './compare.js';
import { ANY_KEY } from './samples.js';
import { labelOf, pathOf, type Spot, spotsTo } from './spot.js';
import type { Remedy } from './remedy.js';

/** A selector may leave out the indexes on its way to a name. */
const namesOf = (spot: Spot): string[] => spotsTo(spot).flatMap(({ step }) => (typeof step === 'string' ? step : []));
const isPlain = (name: string): boolean => /^[\p{L}_][\p{L}\p{N}_-]*$/u.test(name);

/**
 * The shortest selectors for some columns that match no other. Short ones read well, and serve many tests.
 * @param areRows whether they are to name just these rows of their columns
 */
export function selecting(
  spots: readonly Spot[],
  { columns }: Comparison,
  areRows = false,
): Pick<Remedy, 'selectors' | 'columns' | 'labels'> {
  const own = new Map(spots.map((spot) => [spot.column, spot]));
  const others = [...columns.values()]
    .filter(
      ({ column, step, outer }) =>
        !own.has(column) && (typeof step === 'string' || (step === ANY_KEY && !own.has(outer!.column))),
    )
    .map(namesOf);
  const shortest = (spot: Spot): string => {
    const names = namesOf(spot);
    const last = spotsTo(spot).findLastIndex(({ step }) => typeof step === 'string' || step === ANY_KEY);
    const holder = spotsTo(spot)[last] as Spot | undefined;
    if (typeof holder?.step !== 'string') return spot.column;
    // A bare `id` would say too little to whoever reads the rule.
    for (let count = names.at(-1) === 'id' ? Math.min(2, names.length) : 1; count <= names.length; count++) {
      const tail = names.slice(-count);
      const isTaken = others.some(
        (other) =>
          other.slice(-count).join('\0') === tail.join('\0') && (holder === spot || other.join() !== names.join()),
      );
      if (tail.every(isPlain) && !isTaken && (count === 1 || !spot.column.includes('.*')))
        return tail.join('.') + spot.column.slice(holder.column.length);
    }
    return spot.column;
  };
  const selectors = areRows ? spots.map(pathOf) : [...own.values()].map(shortest);
  return {
    selectors: [...new Set(selectors)],
    columns: [...own.keys()],
    labels: [...new Set([...own.values()].map(labelOf))],
  };
}
