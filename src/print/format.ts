import { flattenRules, type Rule } from '../rules/rule.js';
import { defaultLayout, viewAlone } from './standalone.js';

/**
 * Returns a value's snapshot text with no runner, under the rules in force and these.
 *
 * @example format({ id: randomUUID(), took: 12 }, mask('took'))
 */
export function format(value: unknown, ...rules: Rule[]): string {
  return viewAlone(value, flattenRules('format', rules), defaultLayout()).text;
}
