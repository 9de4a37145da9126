// Some members are a library's internals, with noise all through them. A mask for each leaf would be a page of rules
// that the next version outdates, so there the advice is to leave the member out.
import { groupBy } from '../../platform/support/lists.js';
import type { Comparison, Variation } from './compare.js';
import { noiseOf } from './noise.js';
import { isBelow, type Spot, spotsTo } from './spot.js';

/** A member that would need this many rules is left out whole, however much of it is steady. */
const TOO_MANY = 12;

function isNoise({ kind, runs, spot }: Variation): boolean {
  return (
    kind === 'value' &&
    noiseOf({ values: [runs.map((run) => run!.text)], name: spot.name ?? '', reason: 'chance' }) !== undefined
  );
}

/** The members to leave out. */
export function bulkyMembers({ variations, steadyLeaves }: Comparison): Spot[] {
  const columns = [...new Map(variations.map((variation) => [variation.spot.column, variation])).values()];
  const namesTo = (spot: Spot): Spot[] =>
    spotsTo(spot)
      .slice(0, -1)
      .filter(({ step }) => typeof step === 'string');
  const nested = columns.filter(({ spot }) => namesTo(spot).length > 0);
  return groupBy(nested, ({ spot }) => namesTo(spot)[0].column).flatMap((own) => {
    // Leaving the member out would also hide a race in it. That is accepted only where very many leaves vary.
    const others = own.filter((variation) => !isNoise(variation)).length;
    if (own.length < 4 || others > (own.length >= 2 * TOO_MANY ? own.length / 4 : 0)) return [];
    const holder = namesTo(own[0].spot).findLast((spot) => own.every((variation) => isBelow(variation.spot, spot)))!;
    const steady = [...steadyLeaves.values()].filter(({ spot }) => isBelow(spot, holder)).length;
    const isMostlyNoise = steady === 0 || (own.length >= 8 && own.length >= steady * 3);
    return isMostlyNoise || own.length >= TOO_MANY ? holder : [];
  });
}
