import { setUpStrictVitest } from './runners/strict/vitest.js';
import { vitest } from './runners/vitestApi.js';
import { entry } from './runners/vitestEntry.js';

export { overrideRules } from './vitest.js';

setUpStrictVitest(vitest, entry);
