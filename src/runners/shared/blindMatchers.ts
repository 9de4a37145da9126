import { notForMatcher, unwrap } from '../../rules/scopes/sieve.js';

/** The runners' matchers that look into a value. A `sieve` has none of its members, so with `.not` they would pass. */
const BLIND_MATCHERS = ['toContain', 'toContainEqual', 'toEqual', 'toHaveProperty', 'toMatchObject', 'toStrictEqual'];

/**
 * Has those among a runner's matchers throw on a `sieve`.
 * @param receivedBy gives the value under test, from a call's `this` and its arguments
 */
export function guardBlindMatchers<Self>(
  matchers: Record<string, (this: Self, ...given: never[]) => unknown>,
  receivedBy: (self: Self, given: readonly unknown[]) => unknown,
): void {
  for (const name of BLIND_MATCHERS.filter((own) => own in matchers))
    matchers[name] = new Proxy(matchers[name], {
      apply(matcher, self: Self, given: never[]) {
        if (unwrap(receivedBy(self, given))) throw notForMatcher(`${name}()`);
        return matcher.apply(self, given);
      },
    });
}
