import type { Adapter, ClockCode, ClockParts } from '../runner.js';

/** Jest takes no list of what to fake, only one of all that it is to leave. */
const NOT_DATE = [
  ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'setImmediate'],
  ['clearImmediate', 'nextTick', 'queueMicrotask', 'hrtime', 'performance'],
  ['requestAnimationFrame', 'cancelAnimationFrame', 'requestIdleCallback', 'cancelIdleCallback'],
];

function fake({ now, string, name }: ClockParts): string {
  const names = NOT_DATE.map((line) => `    ${line.map(string).join(', ')},\n`).join('');
  return `${name('jest')}.useFakeTimers({\n  now: ${now},\n  doNotFake: [\n${names}  ],\n});`;
}

const clock: ClockCode = {
  module: '@jest/globals',
  isGlobal: true,
  inFile: fake,
  inHook: (parts) => `${parts.name('beforeEach')}(() => {\n${fake(parts).replace(/^/gm, '  ')}\n});`,
  inTest: (parts) => [fake(parts), `${parts.name('jest')}.useRealTimers();`],
  advice: (time) => `jest.useFakeTimers({ now: new Date(${time}) });`,
};

const SET_UP = "add setupFilesAfterEnv: ['snapsieve/jest/exact'] to";

export const jestAdapter: Adapter = {
  title: 'Jest',
  main: 'bin/jest.js',
  args: [],
  setUpAdvice: (hasProjects) =>
    hasProjects
      ? `${SET_UP} each project in Jest's config. Beside the list of projects, that line has no effect`
      : `${SET_UP} Jest's config`,
  clock,
  header: (version = '30') =>
    `// Jest Snapshot v1, ${parseInt(version) < 30 ? 'https://goo.gl/fbAQLP' : 'https://jestjs.io/docs/snapshot-testing'}\n`,
};
