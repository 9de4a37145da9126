import * as globals from '@jest/globals';
import { type Engine, loadEngine } from '../runners/jest/loadEngine.js';
import '../runners/jest/types.js';

const engine = loadEngine();

engine.setUpJest(globals, 'stable');

/**
 * Adds rules for the file, `describe` or test in which it is called. They end when that does.
 *
 * @example overrideRules(keep('createdAt'));
 */
export const overrideRules: Engine['overrideRules'] = engine.overrideRules;
