import { describeArgument } from '../../platform/support/describe.js';
import { sieveError } from '../../platform/support/errors.js';
import { isClass, isRegExp, tagOf } from '../../platform/support/kinds.js';
import { copyRegExp } from '../../platform/support/text.js';
import type { Predicate, Subject, Test } from './context.js';
import { parseSelector } from './parse.js';
import { ANY_MEMBER, ANY_NAME, type Pattern, type Segment } from './pattern.js';

/** What predicates are asked about: named members alone, or items and the root too. */
export type Reach = 'named' | 'all';

const PATTERNS = Symbol.for('snapsieve.patterns');

/** Matches the string names that pass a test. The engine remembers the answer for each name. */
export function nameLike(accepts: (name: string) => boolean): Segment {
  return { kind: 'like', accepts: (name) => typeof name === 'string' && accepts(name) };
}

/** Gives a predicate patterns of its own, which the engine can answer more quickly, or with more to go on. */
export function withPatterns(predicate: Predicate, patterns: (reach: Reach) => Pattern[]): Predicate {
  return Object.defineProperty(predicate, PATTERNS, { value: patterns });
}

export function testPatterns(test: Test, reach: Reach): Pattern[] {
  if (reach === 'named') return [{ form: 'loose', segments: [ANY_NAME], test }];
  return [
    { form: 'loose', segments: [ANY_MEMBER], test },
    { form: 'loose', segments: [], test },
  ];
}

/** Checks a user's selector and turns it into patterns. */
export function compileSelector(caller: string, selector: unknown, reach: Reach): Pattern[] {
  if (typeof selector === 'string') return [parseSelector(selector)];
  if (typeof selector === 'symbol') return [{ form: 'loose', segments: [{ kind: 'name', name: selector }] }];
  if (Array.isArray(selector)) return Array.from(selector).flatMap((item) => compileSelector(caller, item, reach));
  if (isRegExp(selector)) {
    const pattern = copyRegExp(selector);
    return [{ form: 'loose', segments: [nameLike((name) => pattern.test(name))] }];
  }
  if (typeof selector !== 'function') {
    throw sieveError(
      `${caller}() got ${describeArgument(selector)} as a selector. ` +
        "Pass a path such as 'user.id', a RegExp, a symbol, a predicate, or an array of these.",
    );
  }
  if (isClass(selector)) {
    throw sieveError(`${caller}() got the class ${selector.name} as a selector. Pass ofType(${selector.name}).`);
  }
  const own = Reflect.get(selector, PATTERNS) as ((reach: Reach) => Pattern[]) | undefined;
  if (own) return own(reach);
  return testPatterns((subject) => answerOf((selector as Predicate)(subject.context())), reach);
}

/** A user's yes or no. A Promise is neither, though it is truthy. */
export function answerOf(result: unknown): boolean {
  if (typeof result !== 'object' || tagOf(result) !== '[object Promise]') return Boolean(result);
  throw new TypeError('it returned a Promise, but must return true or false at once');
}

/** Selects the objects, the root among them, that pass a test. */
export function objectPatterns(accepts: (value: unknown) => boolean): Pattern[] {
  return testPatterns(
    Object.assign(({ value }: Subject) => accepts(value), { isForObjects: true }),
    'all',
  );
}
