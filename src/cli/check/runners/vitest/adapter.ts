import type { Adapter } from '../runner.js';

export const vitestAdapter: Adapter = {
  title: 'Vitest',
  main: 'vitest.mjs',
  args: ['run'],
  setUpAdvice: (hasProjects) =>
    `add setupFiles: ['snapsieve/vitest/exact'] to the test section of ${hasProjects ? 'each of the projects in ' : ''}Vitest's config`,
  setClock: (time) => `vi.useFakeTimers({ now: new Date(${time}), toFake: ['Date'] });`,
  header: () => '// Vitest Snapshot v1, https://vitest.dev/guide/snapshot.html\n',
};
