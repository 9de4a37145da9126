// What the CommonJS entries load outside Jest's sandbox, once for a worker. Code that ran inside would be
// compiled anew for each test file, and whatever it left for later files would keep its sandbox alive.
export { requireEngine } from './host/engine.js';
export { joinTestFile, markEntry } from './host/entry.js';
export { overrideRules } from './runners/overrides/overrideRules.js';
export { setUpJest } from './runners/setUpJest.js';
export { lazySerializer } from './runners/standIns.js';
export { setUpStrictJest } from './runners/strict/jest.js';
