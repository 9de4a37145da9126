import { stable } from '../presets/index.js';
import { flattenRules, innerRule } from '../rules/rule.js';
import { cached } from '../support/shared.js';
import { type RuleList, state } from './state.js';
import { rulesOfOpenCalls } from './withRules.js';

const STABLE = flattenRules('stable', stable);
const DECORATORS = innerRule('decorators', { kind: 'decorators' });

const suiteWide = new WeakMap<RuleList, RuleList>();

/** One list from the widest scope to the narrowest, so that the later of two rules wins. */
export function rulesInForce(own: RuleList): RuleList {
  const { configured, overrides } = state();
  const wide = cached(suiteWide, configured, () => [...STABLE, ...configured, DECORATORS]);
  const narrow = [...(overrides?.inForce() ?? []), ...rulesOfOpenCalls(), ...own];
  return narrow.length === 0 ? wide : [...wide, ...narrow];
}
