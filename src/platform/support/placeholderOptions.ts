import { A_BOOLEAN, A_NAME, checkOptions, type Expectation, wholeNumber } from './check.js';
import { isObject, isRegExp } from './kinds.js';

interface LabelOptions {
  /** The label, as in `<label>`. */
  readonly as?: string;
  /** Number the placeholders, so that equal values can be told from different ones. */
  readonly numbered?: boolean;
}

/**
 * How `scrub` writes its placeholders.
 *
 * @example scrub(/order=(\w+)/, { as: 'order', numbered: true, group: 1 })
 */
export interface ScrubOptions extends LabelOptions {
  /** Mask only this group of each match, and leave the rest of it. */
  readonly group?: number;
}

/**
 * How `mask` and `@masked` write their placeholders, and what they check first.
 *
 * @example mask('took', { as: 'ms', expect: expect.any(Number) })
 */
export interface MaskOptions extends LabelOptions {
  /** An asymmetric matcher, RegExp or function that the real value must pass. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a callback knows what it selected
  readonly expect?: { asymmetricMatch(value: unknown): boolean } | RegExp | ((value: any) => boolean);
}

const A_CHECK: Expectation = {
  wanted: 'an asymmetric matcher such as expect.any(Number), a RegExp, or a function',
  accepts: (value) => typeof value === 'function' || isRegExp(value) || (isObject(value) && 'asymmetricMatch' in value),
};

export function checkScrubOptions(options: unknown): void {
  checkOptions('scrub', options, { as: A_NAME, numbered: A_BOOLEAN, group: wholeNumber(0) });
}

export function checkMaskOptions(caller: string, options: unknown): void {
  checkOptions(caller, options, { as: A_NAME, numbered: A_BOOLEAN, expect: A_CHECK });
}
