// What the thin Vitest entries load: see `runners/vitestLoad.ts`.
import './runners/browserEngine.js';

export { keepCompiled } from './host/engine.js';
export { overrideRules } from './runners/overrides/overrideRules.js';
export { setUpVitest } from './runners/setUpVitest.js';
export { setUpStrictVitest } from './runners/strict/vitest.js';
