import { setUpStrictVitest } from './runners/strict/vitest.js';
import { vitest } from './runners/vitestApi.js';

export { overrideRules } from './vitest.js';

setUpStrictVitest(vitest);
