import { check } from '../../platform/support/check.js';
import { type Class, instanceTest } from '../../platform/support/kinds.js';
import { callLabel, flattenRules, makeRule, type Rule } from '../rule.js';

/**
 * Applies rules to the members of a class's instances, subclasses included. Paths start at the
 * instance. It is the way to mark a class that you cannot edit.
 *
 * @example forClass(Connection, omit('id'), mask('pid'))
 */
export function forClass(type: Class, ...rules: Rule[]): Rule {
  check('forClass', 'its class', type, {
    wanted: 'the class itself, not an instance or a name',
    accepts: (value) => typeof value === 'function' && 'prototype' in value,
  });
  const action = { kind: 'forClass', accepts: instanceTest(type), rules: flattenRules('forClass', rules) } as const;
  return makeRule(callLabel('forClass', type), action);
}
