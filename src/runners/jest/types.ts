// Adds the matchers to Jest's types.
import type {} from '@jest/globals';
import type { SieveMatchers } from '../../diagnose/matchers/index.js';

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
