import { defineConfig } from 'vitest/config';

const inProcesses = { testTimeout: 180_000, hookTimeout: 300_000 };
/** It builds each released version, which is too slow for `npm test`. */
const VERSIONS = 'test/promises/versions.test.ts';

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/{runners,matrix}/**', 'test/**/*.{packed,matrix}.test.ts', VERSIONS],
          testTimeout: 60_000,
        },
      },
      {
        test: {
          name: 'packed',
          include: ['test/runners/*.test.ts', 'test/cli/**/*.packed.test.ts'],
          globalSetup: 'test/runners/setup.js',
          ...inProcesses,
        },
      },
      {
        test: {
          name: 'matrix',
          include: ['test/matrix/*.test.ts', 'test/cli/**/*.matrix.test.ts', VERSIONS],
          globalSetup: 'test/matrix/setup.js',
          ...inProcesses,
        },
      },
    ],
  },
});
