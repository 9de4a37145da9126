import type { Selector } from '../../model/selectors/context.js';
import { blamingCaller } from '../../platform/support/errors.js';
import { type StableOptions, toBeStable } from './toBeStable.js';
import { toConcealMember } from './toConcealMember.js';
import { toEqualFiltered } from './toEqualFiltered.js';
import { toHaveVisibleMembers } from './toHaveVisibleMembers.js';
import { toHideMember } from './toHideMember.js';
import { toMaskMember } from './toMaskMember.js';
import { toShowMember } from './toShowMember.js';

/**
 * The matchers as they appear on `expect(...)`. The runners' entries add them to the runners' types.
 *
 * @example declare module 'expect' { interface Matchers<R> extends SieveMatchers<R> {} }
 */
export interface SieveMatchers<R = void> {
  /**
   * Passes if every member that matches prints as it is. Throws if none matches.
   *
   * @example expect(order).toShowMember('total');
   */
  toShowMember(selector: Selector): R;
  /**
   * Passes if `mask` or `scrub` changes every member that matches. Throws if none matches.
   *
   * @example expect(order).toMaskMember('createdAt');
   */
  toMaskMember(selector: Selector): R;
  /**
   * Passes if every member that matches, or something above it, is hidden. Throws if none matches.
   *
   * @example expect(user).toHideMember('password');
   */
  toHideMember(selector: Selector): R;
  /**
   * Passes if every member that matches is hidden or wholly masked, and its real text stands nowhere else in the
   * snapshot. Throws if none matches.
   *
   * @example expect(response).toConcealMember('password');
   */
  toConcealMember(selector: Selector): R;
  /**
   * Passes if exactly these of the root's members are shown or masked, in any order.
   *
   * @example expect(user).toHaveVisibleMembers(['id', 'name']);
   */
  toHaveVisibleMembers(names: readonly (string | symbol | number)[]): R;
  /**
   * Passes if both values print the same. The rules of a `sieve` around the received one cover both, and
   * the expected one may hold asymmetric matchers.
   *
   * @example expect(await load(id)).toEqualFiltered(saved);
   */
  toEqualFiltered(expected: unknown): R;
  /**
   * Passes if a factory's value prints the same on every call. A failure gives the rules to add.
   *
   * @example await expect(() => checkout(cart)).toBeStable();
   */
  toBeStable(options?: StableOptions): Promise<void>;
}

/**
 * The matchers, for a manual set-up.
 *
 * @example expect.extend(matchers);
 */
export const matchers = Object.freeze({
  toShowMember: blamingCaller(toShowMember),
  toMaskMember: blamingCaller(toMaskMember),
  toHideMember: blamingCaller(toHideMember),
  toConcealMember: blamingCaller(toConcealMember),
  toHaveVisibleMembers,
  toEqualFiltered,
  toBeStable,
});
