import { innerRule, type Rule } from '../rule.js';

/**
 * Drops every rule before it.
 *
 * @example configure(reset, presets.dates)
 */
export const reset: Rule = innerRule('reset', { kind: 'reset' });
