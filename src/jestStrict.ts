import { expect } from '@jest/globals';
import { setUpStrictJest } from './runners/strict/jest.js';

export { overrideRules } from './jest.js';

setUpStrictJest(expect);
