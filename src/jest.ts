// Jest itself answers this import, so it needs no installing and works without injected globals.
import { beforeAll, expect, jest } from '@jest/globals';
import type { SieveMatchers } from './matchers/index.js';
import { setUpJest } from './runners/setUpJest.js';

export { overrideRules } from './runners/overrides/overrideRules.js';

// The types of `@jest/globals`.
declare module 'expect' {
  interface Matchers<R extends void | Promise<void>> extends SieveMatchers<R> {}
}

// The types of `@types/jest`.
declare global {
  namespace jest {
    interface Matchers<R> extends SieveMatchers<R> {}
  }
}

setUpJest(expect, beforeAll, jest);
