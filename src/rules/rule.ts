import { describe, describeArgument } from '../platform/support/describe.js';
import { sieveError } from '../platform/support/errors.js';
import { testGlobal } from '../platform/support/globals.js';
import { isObject } from '../platform/support/kinds.js';
import type { Action, RuleData } from './action.js';
import { originIn } from './origin.js';

/**
 * An immutable value made by `omit`, `mask` and the like, or an array of rules.
 *
 * @example const httpNoise: Rule = [omit('socket'), mask('etag')];
 */
export type Rule = { readonly snapsieve: 'rule' } | readonly Rule[];

export function callLabel(caller: string, ...given: unknown[]): string {
  const shown = given.filter((argument) => argument !== undefined);
  return `${caller}(${shown.map((argument) => describe(argument)).join(', ')})`;
}

/** Call it straight from the public function, so that the next frame up is the user's. */
export function makeRule(label: string, action: Action): Rule {
  const rule: RuleData = {
    snapsieve: 'rule',
    label,
    action: Object.freeze(action),
    origin: originIn(new (testGlobal().Error)()),
  };
  return Object.freeze(rule);
}

/** A rule that no user wrote. */
export function innerRule(label: string, action: Action, id?: string): RuleData {
  return Object.freeze({ snapsieve: 'rule', label, action: Object.freeze(action), id });
}

function adviceFor(value: unknown): string {
  if (typeof value === 'string') return `To hide that member write omit(${describe(value)}).`;
  if (typeof value === 'function')
    return 'If it makes a rule, call it; if it is a predicate, wrap it in omit() or filter().';
  return 'Pass what omit(), mask() and the like return, a preset, or an array of these.';
}

/** Checks a user's rules and flattens them into one list. */
export function flattenRules(caller: string, rules: unknown): RuleData[] {
  if (Array.isArray(rules)) return Array.from(rules).flatMap((rule) => flattenRules(caller, rule));
  if (isObject(rules) && (rules as Partial<RuleData>).snapsieve === 'rule' && 'action' in rules)
    return [rules as RuleData];
  throw sieveError(`${caller}() got ${describeArgument(rules)}, which is not a rule. ${adviceFor(rules)}`);
}

/** A rule as messages quote it, such as `omit('password') at test/user.test.ts:12`. */
export function quoteRule(rule: RuleData): string {
  const origin = rule.origin?.();
  return origin === undefined ? rule.label : `${rule.label} at ${origin}`;
}
