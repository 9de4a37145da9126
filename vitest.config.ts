import { defineConfig } from 'vitest/config';

const inProcesses = { testTimeout: 180_000, hookTimeout: 300_000 };
/** These would take `npm test` past three minutes on a slow machine, so they run with the matrix. */
const SLOW = ['test/promises/versions.test.ts', 'test/exact/sweep.test.ts', 'test/runners/{exact,overrides}.test.ts'];

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/{runners,matrix}/**', 'test/**/*.{packed,matrix}.test.ts', ...SLOW],
          testTimeout: 60_000,
        },
      },
      {
        test: {
          name: 'packed',
          include: ['test/runners/*.test.ts', 'test/cli/**/*.packed.test.ts'],
          exclude: SLOW,
          globalSetup: 'test/runners/setup.js',
          ...inProcesses,
        },
      },
      {
        test: {
          name: 'matrix',
          include: ['test/matrix/*.test.ts', 'test/cli/**/*.matrix.test.ts', ...SLOW],
          globalSetup: 'test/matrix/setup.js',
          ...inProcesses,
        },
      },
    ],
  },
});
