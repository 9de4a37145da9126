// What the entries for Jest and for CommonJS load outside any sandbox, once for a worker: see `runners/shared/loadEngine.ts`.
export * as api from '../api.js';
export { joinTestFile, markSetUp } from '../platform/host/testFile.js';
export { setUpJest } from '../runners/jest/setUp.js';
export { overrideRules } from '../runners/shared/overrideRules.js';
export { findVitest, setUpVitest } from '../runners/vitest/setUp.js';
