// The ESM build of `vitest.ts`.
import { vitest } from './runners/vitestApi.js';
import { entry } from './runners/vitestEntry.js';
import { setUp } from './runners/vitestLoad.js';

export const { overrideRules } = setUp;

setUp.setUpVitest(vitest, entry);
