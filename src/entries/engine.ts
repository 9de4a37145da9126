// What the entries for Jest load outside its sandbox, once for a worker: see `runners/jest/loadEngine.ts`.
export * as api from '../api.js';
export { joinTestFile, markSetUp } from '../platform/host/testFile.js';
export { setUpJest } from '../runners/jest/setUp.js';
export { overrideRules } from '../runners/shared/overrideRules.js';
