import { setUpNode } from './runners/node/setUp.js';

export { overrideRules } from './runners/overrides/overrideRules.js';

setUpNode();
