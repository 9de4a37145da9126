import type { Adapter } from '../runner.js';

const SET_UP = "add setupFilesAfterEnv: ['snapsieve/jest/exact'] to";

export const jestAdapter: Adapter = {
  title: 'Jest',
  main: 'bin/jest.js',
  args: [],
  setUpAdvice: (hasProjects) =>
    hasProjects
      ? `${SET_UP} each project in Jest's config. Beside the list of projects, that line has no effect`
      : `${SET_UP} Jest's config`,
  setClock: (time) => `jest.useFakeTimers({ now: new Date(${time}) });`,
  header: (version = '30') =>
    `// Jest Snapshot v1, ${parseInt(version) < 30 ? 'https://goo.gl/fbAQLP' : 'https://jestjs.io/docs/snapshot-testing'}\n`,
};
