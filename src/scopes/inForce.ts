import { testFile } from '../host/entry.js';
import { stable } from '../presets/stable/index.js';
import { strict } from '../presets/strict/index.js';
import { flattenRules, innerRule } from '../rules/rule.js';
import { type RuleList, state } from './state.js';
import { rulesOfOpenCalls } from './withRules.js';

const STABLE = flattenRules('stable', stable);
const STRICT = flattenRules('strict', strict);
const DECORATORS = innerRule('decorators', { kind: 'decorators' });

/** One list from the widest scope to the narrowest, so that the later of two rules wins. */
export function rulesInForce(own: RuleList): RuleList {
  const { configured, overrides } = state();
  const base = testFile().isStrict ? STRICT : STABLE;
  return base.concat(configured, DECORATORS, overrides?.inForce() ?? [], rulesOfOpenCalls(), own);
}
