// Some members are a library's internals, with noise all through them. A mask for each leaf would be a page of rules
// that the next version outdates, so there the advice is to leave the member out.
import { cached } from '../../platform/support/shared.js';
import { columnOf, type Comparison } from './compare.js';

/** So many rules are too many, whatever else the member holds. */
const TOO_MANY = 12;

export function isBelow(path: string, holder: string): boolean {
  return path.startsWith(holder) && /^[.[]/.test(path.slice(holder.length));
}

/** The longest path that ends in a name and lies above all of these. */
function holderOf(paths: readonly string[]): string | undefined {
  const segments = paths[0].match(/^\$|\.[^.[]+|\["(?:[^"\\]|\\.)*"\]|\[[^\]]*\]/g)!;
  const holders = segments.map((_, at) => segments.slice(0, at + 1).join(''));
  return holders.findLast(
    (holder) => !/(?:^\$|\[\*\]|\.\*)$/.test(holder) && paths.every((path) => isBelow(path, holder)),
  );
}

/** The paths of the members to leave out. */
export function bulkyMembers({ variations, steadyLeaves }: Comparison): string[] {
  const byTop = new Map<string, string[]>();
  for (const path of new Set(variations.map((variation) => columnOf(variation.path)))) {
    const top = /^\$(?:\[\*\])*(?:\.[^.[]+|\["(?:[^"\\]|\\.)*"\])/.exec(path)?.[0];
    if (top !== undefined && top !== path) cached(byTop, top, () => []).push(path);
  }
  return [...byTop.values()].flatMap((paths) => {
    const holder = paths.length >= 4 ? holderOf(paths) : undefined;
    if (holder === undefined) return [];
    const steady = [...steadyLeaves.keys()].filter((path) => isBelow(path, holder)).length;
    const isMostlyNoise = steady === 0 || (paths.length >= 8 && paths.length >= steady * 3);
    return isMostlyNoise || paths.length >= TOO_MANY ? holder : [];
  });
}
