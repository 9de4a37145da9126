import { flattenRules, type Rule } from '../rule.js';
import { testFile } from '../../platform/host/testFile.js';
import { sieveError } from '../../platform/support/errors.js';
import { mainGlobal } from '../../platform/support/globals.js';
import { isObject } from '../../platform/support/kinds.js';
import { lazy, shared } from '../../platform/support/shared.js';
import type { RuleList } from './state.js';

/**
 * A value with rules of its own, as `sieve` returns it.
 *
 * @example const rows: Sieved<Row[]> = sieve(await query(), unordered('$'));
 */
export interface Sieved<T = unknown> {
  /** Throws. It is how a sieve that no serializer unwraps makes itself known. */
  readonly snapsieve: { readonly value: T };
  /** It has no other member. With this, the runners' types accept property matchers beside it. */
  readonly [member: string]: unknown;
}

export interface Wrapped {
  readonly value: unknown;
  readonly rules: RuleList;
}

// A table rather than a brand, so that asking about a value sets off none of its Proxy traps.
const wrappers = lazy(() => shared('sieves', () => new WeakMap<object, Wrapped>(), mainGlobal()));

/** For a matcher that would look at the wrapper, and not at the value. */
export function notForMatcher(name: string): Error {
  return sieveError(
    `${name} cannot see into a sieve(). Only snapshots and snapsieve's own matchers can. Use toEqualFiltered(), ` +
      'toShowMember() or toHideMember(), or pass the value itself.',
  );
}

function refuse(): never {
  if (testFile().isSetUp) throw notForMatcher('this matcher or printer');
  throw sieveError(
    'a sieve() was printed or compared by something that cannot unwrap it. Register the serializer: add ' +
      "'snapsieve/vitest' to test.setupFiles or 'snapsieve/jest' to setupFilesAfterEnv, or call " +
      'expect.addSnapshotSerializer(serializer). To compare, use toEqualFiltered().',
  );
}

/** What a sieve holds. Of sieves within sieves, the inner one's rules come later. */
export function unwrap(value: unknown): Wrapped | undefined {
  return isObject(value) ? wrappers().get(value) : undefined;
}

/**
 * Wraps a value with rules of its own, for a snapshot, a matcher, `format` or `explain`. It may sit
 * inside a larger value.
 *
 * @example expect(sieve(rows, unordered('$'))).toMatchSnapshot();
 */
export function sieve<T>(value: T, ...rules: Rule[]): Sieved<T> {
  const inner = unwrap(value) ?? { value, rules: [] };
  const wrapper = Object.defineProperty({}, 'snapsieve', { get: refuse, enumerable: true });
  wrappers().set(wrapper, { value: inner.value, rules: [...flattenRules('sieve', rules), ...inner.rules] });
  return Object.freeze(wrapper) as Sieved<T>;
}

/** A value with these rules after all others, a `sieve`'s around it too. */
export function withLast(given: unknown, rules: Rule): Sieved {
  const inner = unwrap(given) ?? { value: given, rules: [] };
  return sieve(inner.value, inner.rules, rules);
}
