import * as vitest from 'vitest';
import { setUpStrictVitest } from './runners/strict/vitest.js';
import type { Vitest } from './runners/vitestTasks.js';

export { overrideRules } from './vitest.js';

setUpStrictVitest(vitest as unknown as Vitest);
