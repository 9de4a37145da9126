// The ESM build of `vitestStrict.ts`.
import { vitest } from './runners/vitestApi.js';
import { entry } from './runners/vitestEntry.js';
import { setUp } from './runners/vitestLoad.js';

export { overrideRules } from './vitestThin.js';

setUp.setUpStrictVitest(vitest, entry);
