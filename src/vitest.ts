import type {} from 'vitest';
import type { SieveMatchers } from './matchers/index.js';
import './runners/browserEngine.js';
import { setUpVitest } from './runners/setUpVitest.js';
import { vitest } from './runners/vitestApi.js';
import { entry } from './runners/vitestEntry.js';

export { overrideRules } from './runners/overrides/overrideRules.js';

declare module 'vitest' {
  // With no type parameters this merges with Vitest 3 and 4's one, and with Vitest 5's two.
  interface Matchers extends SieveMatchers {}
}

setUpVitest(vitest, entry);
