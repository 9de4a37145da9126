import { A_NAME, check, wholeNumber } from '../../platform/support/check.js';
import { describe } from '../../platform/support/describe.js';
import { type Class, instanceTest, isNative, isPlainObject, tagOf } from '../../platform/support/kinds.js';
import { wordsOf } from '../../platform/support/text.js';
import { nameLike, testPatterns, withPatterns } from './compile.js';
import type { Predicate, Subject } from './context.js';

const TYPE_NAMES = ['string', 'number', 'bigint', 'boolean', 'symbol', 'undefined', 'object', 'function'] as const;
const WRAPPERS: readonly unknown[] = [String, Number, BigInt, Boolean, Symbol];

/** Gives a predicate the name under which `explain` quotes it. */
export function named(name: string, predicate: Predicate): Predicate {
  return Object.defineProperty(predicate, 'name', { value: name });
}

function typeTest(type: Class | string): (value: unknown) => boolean {
  if (typeof type === 'string') return (value) => typeof value === type && value !== null;
  const isInstance = instanceTest(type);
  return WRAPPERS.includes(type)
    ? (value) => typeof value === type.name.toLowerCase() || isInstance(value)
    : isInstance;
}

/**
 * Selects values by class or by `typeof` name. Built-in classes match across realms.
 *
 * @example omit(ofType(RegExp, 'function'))
 */
export function ofType(...types: (Class | (typeof TYPE_NAMES)[number])[]): Predicate {
  for (const type of types.length === 0 ? [undefined] : types) {
    check('ofType', 'a type', type, {
      wanted: `a class, or one of: ${TYPE_NAMES.join(', ')}`,
      accepts: (given) => (typeof given === 'function' ? 'prototype' in given : TYPE_NAMES.some((n) => n === given)),
    });
  }
  const tests = types.map(typeTest);
  const label = `ofType(${types.map((type) => describe(type)).join(', ')})`;
  const accepts = tests.length === 1 ? tests[0] : (value: unknown): boolean => tests.some((test) => test(value));
  const isForObjects = types.every((type) => typeof type === 'function' && isNative(type) && !WRAPPERS.includes(type));
  const test = Object.assign(({ value }: Subject) => accepts(value), { isForObjects });
  return withPatterns(
    named(label, ({ value }) => accepts(value)),
    (reach) => testPatterns(test, reach),
  );
}

/**
 * Selects `null` and `undefined`.
 *
 * @example omit(isNullish)
 */
export const isNullish: Predicate = ({ value }) => value === null || value === undefined;

/**
 * Selects an empty string, array, Map, Set or plain object.
 *
 * @example omit(isEmpty)
 */
export const isEmpty: Predicate = ({ value }) => {
  switch (tagOf(value)) {
    case '[object String]':
    case '[object Array]':
      return (value as ArrayLike<unknown>).length === 0;
    case '[object Map]':
    case '[object Set]':
      return (value as Set<unknown>).size === 0;
    default:
      return isPlainObject(value) && Reflect.ownKeys(value).length === 0;
  }
};

/**
 * Selects a string that is empty or all white space.
 *
 * @example omit(isBlank)
 */
export const isBlank: Predicate = ({ value }) => typeof value === 'string' && value.trim() === '';

/**
 * Selects what is nullish, empty, `0`, `0n` or `false`.
 *
 * @example omit(isDefault)
 */
export const isDefault: Predicate = (context) =>
  isNullish(context) || isEmpty(context) || context.value === 0 || context.value === 0n || context.value === false;

const SECRET_WORD =
  /(?:^| )(?:[a-z]*(?:pass ?word|passwd|pass ?phrase|secret|token|credential)s?|pwd|jwt|authori[sz]ation|(?:api|access|private|secret|signing|encryption) ?keys?)\d*(?: |$)/;
/** `tokenCount` and `passwordChangedAt` tell of a secret and hold none. */
const ABOUT_A_SECRET = / (?:count|length|type|limit|used|usage|at|in|ttl|expiry|required|enabled|policy)$/;
const TOKEN_COUNT = /(?:^| )(?:max|min|total|num|input|output|prompt|completion|cached|reasoning) tokens$/;

export function isSecretName(name: string): boolean {
  const words = wordsOf(name).join(' ');
  return SECRET_WORD.test(words) && !ABOUT_A_SECRET.test(words) && !TOKEN_COUNT.test(words);
}

/**
 * Selects names like password, token, secret, API key, credential or authorization, in any case style.
 *
 * @example omit(isSecret)
 */
export const isSecret: Predicate = withPatterns(
  named('isSecret', ({ member }) => typeof member.name === 'string' && isSecretName(member.name)),
  () => [{ form: 'loose', segments: [nameLike(isSecretName)] }],
);

/**
 * Selects members whose `depth` is above `depth`. The root's members are at 0.
 *
 * @example omit(deeperThan(2))
 */
export function deeperThan(depth: number): Predicate {
  check('deeperThan', 'its depth', depth, wholeNumber(0));
  return named(`deeperThan(${depth})`, (context) => context.depth > depth);
}

/**
 * Selects members decorated with `@tagged(tag)`.
 *
 * @example omit(taggedWith('audit'))
 */
export function taggedWith(tag: string): Predicate {
  check('taggedWith', 'its tag', tag, A_NAME);
  return named(`taggedWith(${describe(tag)})`, ({ member }) => member.tags.includes(tag));
}
