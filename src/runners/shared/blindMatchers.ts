import { notForMatcher, unwrap } from '../../rules/scopes/sieve.js';

/** The runners' matchers that look into a value. A `sieve` has none of its members, so with `.not` they would pass. */
export const BLIND_MATCHERS = [
  'toContain',
  'toContainEqual',
  'toEqual',
  'toHaveProperty',
  'toMatchObject',
  'toStrictEqual',
];

export function refuseSieve(matcher: string, received: unknown): void {
  if (unwrap(received)) throw notForMatcher(`${matcher}()`);
}
