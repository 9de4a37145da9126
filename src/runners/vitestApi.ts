import type { Vitest } from './vitestTasks.js';

/**
 * The `vitest` module. A worker keeps its exports for in-source tests, and where the tests use globals,
 * importing it would load more of Vitest for each file. The CJS build has a plain `require` here.
 */
export const vitest = ((globalThis as { __vitest_index__?: unknown }).__vitest_index__ ??
  (await import('vitest'))) as Vitest;
