import { testFile } from '../../platform/host/testFile.js';
import { exact } from '../presets/exact/index.js';
import { stable } from '../presets/stable/index.js';
import { strict } from '../presets/strict/index.js';
import { flattenRules, innerRule } from '../rule.js';
import { type RuleList, state } from './state.js';
import { rulesOfOpenCalls } from './withRules.js';

const SETS = {
  stable: flattenRules('stable', stable),
  strict: flattenRules('strict', strict),
  exact: flattenRules('exact', exact),
};
const DECORATORS = innerRule('decorators', { kind: 'decorators' });

/** One list from the widest scope to the narrowest, so that the later of two rules wins. */
export function rulesInForce(own: RuleList): RuleList {
  const { configured, overrides } = state();
  return SETS[testFile().set].concat(configured, DECORATORS, overrides?.inForce() ?? [], rulesOfOpenCalls(), own);
}
