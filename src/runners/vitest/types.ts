// Adds the matchers to Vitest's types.
import type {} from 'vitest';
import type { SieveMatchers } from '../../diagnose/matchers/index.js';

declare module 'vitest' {
  // With no type parameters this merges with Vitest 3 and 4's one, and with Vitest 5's two.
  interface Matchers extends SieveMatchers {}
}
