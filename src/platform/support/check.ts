import { describeArgument, quote } from './describe.js';
import { sieveError } from './errors.js';
import { isPlainObject, isRegExp } from './kinds.js';
import { nearest } from './nearest.js';

/** What an argument or option must be. */
export interface Expectation {
  readonly wanted: string;
  readonly accepts: (value: unknown) => boolean;
}

export const A_BOOLEAN: Expectation = { wanted: 'true or false', accepts: (value) => typeof value === 'boolean' };
export const A_FUNCTION: Expectation = { wanted: 'a function', accepts: (value) => typeof value === 'function' };
export const A_NAME: Expectation = {
  wanted: 'a non-empty string',
  accepts: (value) => typeof value === 'string' && value !== '',
};

export const A_TEXT_OR_PATTERN: Expectation = {
  wanted: 'a non-empty string or a RegExp',
  accepts: (value) => A_NAME.accepts(value) || isRegExp(value),
};

export function wholeNumber(least: number, most = Infinity): Expectation {
  return {
    wanted: `a whole number from ${least} ${most === Infinity ? 'up' : `to ${most}`}`,
    accepts: (value) => Number.isInteger(value) && (value as number) >= least && (value as number) <= most,
  };
}

export function check(caller: string, what: string, value: unknown, expectation: Expectation): void {
  if (expectation.accepts(value)) return;
  throw sieveError(`${caller}() got ${describeArgument(value)} as ${what}. Pass ${expectation.wanted}.`);
}

/** An option set to `undefined` counts as not given; an unknown one is an error. */
export function checkOptions(caller: string, options: unknown, known: Readonly<Record<string, Expectation>>): void {
  const names = Object.keys(known);
  const wanted = `an object with any of: ${names.join(', ')}`;
  check(caller, 'its options', options, { wanted, accepts: isPlainObject });
  for (const [name, value] of Object.entries(options as object)) {
    if (!names.includes(name)) {
      const near = nearest(name, names).at(0);
      const hint = near === undefined ? '' : ` Did you mean ${quote(near)}?`;
      throw sieveError(
        `${caller}() got the unknown option ${quote(name)}.${hint} Its options are: ${names.join(', ')}.`,
      );
    }
    if (value !== undefined) check(caller, `the option ${quote(name)}`, value, known[name]);
  }
}

/** Catches `mask('a', 'b')` and the like, whose extra arguments would be lost. */
export function checkNoMore(caller: string, extra: readonly unknown[], advice: string): void {
  if (extra.length === 0) return;
  throw sieveError(`${caller}() got the extra argument ${describeArgument(extra[0])}. ${advice}`);
}
