import * as vitest from 'vitest';
import '../platform/host/libraries/preload.js';
import { setUpVitest } from '../runners/vitest/setUp.js';
import '../runners/vitest/types.js';

export { overrideRules } from '../runners/shared/overrideRules.js';

setUpVitest(vitest, 'exact');
