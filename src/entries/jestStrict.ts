import { createRequire } from 'node:module';
import { loadEngine } from '../runners/shared/loadEngine.js';
import type { overrideRules as sharedOverrideRules } from '../runners/shared/overrideRules.js';
import '../runners/jest/types.js';

const engine = loadEngine();

engine.setUpJest(createRequire, import.meta.url, 'strict');

/**
 * Adds rules for the file, `describe` or test in which it is called. They end when that does.
 *
 * @example overrideRules(keep('createdAt'));
 */
export const overrideRules: typeof sharedOverrideRules = engine.overrideRules;
