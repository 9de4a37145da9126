import { setUpNode } from '../runners/node/setUp.js';

export { overrideRules } from '../runners/shared/overrideRules.js';

setUpNode('exact');
