import type { Adapter, ClockCode, ClockParts } from '../runner.js';

const fake = ({ now, string, name }: ClockParts): string =>
  `${name('vi')}.useFakeTimers({ now: ${now}, toFake: [${string('Date')}] });`;
const restoreIn = (hook: string, { name }: ClockParts): string =>
  `${name(hook)}(() => {\n  ${name('vi')}.useRealTimers();\n});`;

const clock: ClockCode = {
  module: 'vitest',
  isGlobal: false,
  inFile: fake,
  inHook(parts, sharesGlobals) {
    // After `useFakeTimers`, a test's own call of it would fake no timers.
    const set = `${parts.name('beforeEach')}(() => {\n  ${parts.name('vi')}.setSystemTime(${parts.now});\n});`;
    return sharesGlobals ? `${set}\n${restoreIn('afterEach', parts)}` : set;
  },
  inTest: (parts) => [`${fake(parts)}\n${restoreIn('onTestFinished', parts)}`],
  advice: (time) => `vi.useFakeTimers({ now: new Date(${time}), toFake: ['Date'] });`,
};

export const vitestAdapter: Adapter = {
  title: 'Vitest',
  main: 'vitest.mjs',
  args: ['run'],
  setUpAdvice: (hasProjects) =>
    `add setupFiles: ['snapsieve/vitest/exact'] to the test section of ${hasProjects ? 'each of the projects in ' : ''}Vitest's config`,
  clock,
  header: () => '// Vitest Snapshot v1, https://vitest.dev/guide/snapshot.html\n',
};
