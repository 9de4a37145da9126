// A `pick` with a typo leaves a snapshot that can never fail. Under `strict` that is an error, for the paths
// that were given to `sieve` or `format`. Wider scopes cover many values, of which some may lack the member.
import type { RankedRule } from '../match/ranked.js';
import type { ActionOf } from '../../rules/action.js';
import { quoteRule } from '../../rules/rule.js';
import { advance, type Segment } from '../../model/selectors/pattern.js';
import { quote } from '../../platform/support/describe.js';
import { orNothing } from '../../platform/support/errors.js';
import { isMapOrSet, isObject } from '../../platform/support/kinds.js';
import { nearest } from '../../platform/support/nearest.js';
import { cached } from '../../platform/support/shared.js';
import { safePath } from './failures.js';
import type { Place } from './place.js';

/** A name that the walk looked for in a value, and did not find. */
interface Miss {
  readonly place: Place;
  readonly name: string;
  readonly at: number;
}

export class PickCheck {
  private expected: { root: Place; rule: RankedRule }[] | undefined = undefined;
  /** The members that were met while a `pick` was looking, by their holder. */
  private members: Map<Place, Place[]> | undefined = undefined;

  expect(root: Place, rules: readonly RankedRule[]): void {
    for (const rule of rules) if (rule.action.kind === 'pick') (this.expected ??= []).push({ root, rule });
  }

  meet(place: Place): void {
    if (this.expected) cached((this.members ??= new Map<Place, Place[]>()), place.parent!, () => []).push(place);
  }

  /** The rule, and what to say of it, for the first path that leads nowhere. */
  findMistake(): string | undefined {
    for (const { root, rule } of this.expected?.splice(0) ?? []) {
      if (!root.settings.refusesBlind) continue;
      for (const { form, segments } of (rule.action as ActionOf<'pick'>).patterns) {
        const misses = form === 'root' ? this.missesOf(root, segments) : undefined;
        if (misses?.length) return `${quoteRule(rule.data)} ${this.describe(misses)}`;
      }
    }
    return undefined;
  }

  /** Where a path ends for lack of a name. `undefined` if it leads somewhere, or might in another value of this kind. */
  private missesOf(root: Place, segments: readonly Segment[]): Miss[] | undefined {
    const misses: Miss[] = [];
    for (const stack: [Place, number][] = [[root, 0]]; stack.length > 0;) {
      const [place, at] = stack.pop()!;
      const wanted = segments.slice(at).find(({ kind }) => kind !== 'deep');
      const members = this.members?.get(place) ?? [];
      if (wanted === undefined || !place.isRead || place.value === null || place.value === undefined) {
        if (wanted === undefined || segments[at].kind !== 'deep') return undefined;
        continue;
      }
      const before = stack.length;
      for (const member of members) {
        const move = typeof member.name === 'number' ? { index: member.name, length: members.length } : member.name;
        for (const next of advance(segments, at, move)) stack.push([member, next]);
      }
      if (stack.length > before && segments[at].kind !== 'deep') continue;
      const { value } = place;
      const isEmptyList = members.length === 0 && (Array.isArray(value) || isMapOrSet(value));
      if (wanted.kind !== 'name' || typeof wanted.name !== 'string' || isEmptyList) return undefined;
      // It may be there, though it does not print.
      if (wanted.name[0] === '#' || (isObject(value) && orNothing(() => wanted.name in value) !== false))
        return undefined;
      misses.push({ place, name: wanted.name, at });
    }
    return misses;
  }

  private describe(all: readonly Miss[]): string {
    const furthest = all.reduce((most, { at }) => Math.max(most, at), 0);
    const misses = all.filter(({ at }) => at === furthest);
    const { name, place } = misses.at(-1)!;
    const problem = `names ${quote(name)}, which ${safePath(place)} does not have, so the snapshot would not check it.`;
    const hadIt = ({ place: { replacements = [] } }: Miss): boolean =>
      replacements.some(({ rule, original }) => !rule && name in (original as object));
    if (misses.some(hadIt)) return `${problem} Its toJSON() leaves it out: add members({ toJSON: false }).`;
    const names = misses
      .flatMap((miss) => this.members?.get(miss.place) ?? [])
      .flatMap((member) => (typeof member.name === 'string' ? member.name : []));
    const near = nearest(name, names).map(quote).join(' or ');
    return `${problem} ${near && `Did you mean ${near}? `}Fix the path, or list every path with explain(value).`;
  }
}
