import type { CompareNames } from '../../model/members/order.js';
import { check } from '../../platform/support/check.js';
import { compareText } from '../../platform/support/text.js';
import { callLabel, makeRule, type Rule } from '../rule.js';

function namesFirst(names: readonly string[]): CompareNames {
  const ranks = new Map([...new Set(names)].map((name, index) => [name, index]));
  const rankOf = (name: string): number => ranks.get(name) ?? ranks.size;
  return (a, b) => rankOf(a) - rankOf(b) || compareText(a, b);
}

/**
 * Orders keys as declared (base class first), or with these names first, or by a comparator.
 *
 * @example orderKeys(['id', 'name'])
 */
export function orderKeys(order: 'declared' | readonly string[] | ((a: string, b: string) => number)): Rule {
  check('orderKeys', 'its order', order, {
    wanted: "'declared', an array of names, or a function that compares two names",
    accepts: (value) =>
      Array.isArray(value)
        ? value.every((name) => typeof name === 'string')
        : value === 'declared' || typeof value === 'function',
  });
  return makeRule(callLabel('orderKeys', order), {
    kind: 'orderKeys',
    order: typeof order === 'object' ? namesFirst(order) : order,
  });
}
