import { expect, test } from 'vitest';
import { exec, Project } from './project.js';
import { fixturesOverride, nothingLeaks, selfChecking } from './scenarios.js';

test.each(['vitest', 'jest'])('nothing hidden is stored or said in %s', (runner) => nothingLeaks({ runner }, 'exact'));

test("a fixture's overrides hold for its scope", () => fixturesOverride({ runner: 'vitest' }));

test("a worker's fixture cannot override where it serves several files", () => {
  const file = `import { omit } from 'snapsieve';
import { overrideRules } from 'snapsieve/vitest';
const it = test.extend('once', { scope: 'worker' }, () => expect(() => overrideRules(omit('a'))).toThrow('several files'));
it('a', ({ once }) => {});`;
  return selfChecking({ runner: 'vitest', config: { isolate: false } }, [], { 'a.test.js': file });
});

test("a custom Jest matcher's own comparison does not stand in for its snapshot", () => {
  const file = `expect.extend({ toMatchOther(received, other) {
  this.equals(received, { a: 1 }, [this.utils.subsetEquality]);
  return require('jest-snapshot').toMatchInlineSnapshot.call(this, { b: 2 }, other);
} });
test('a', () => expect(new (class A { a = 1 })()).toMatchOther('\\n{\\n  "b": 2,\\n}\\n'));`;
  const config = { setupFilesAfterEnv: ['snapsieve/jest/strict'] };
  return selfChecking({ runner: 'jest', config }, [], { 'a.test.js': file });
});

test.each([
  ['jest', { setupFiles: ['snapsieve/jest'] }, 'list it in setupFilesAfterEnv, not in setupFiles'],
  ['vitest', { setupFiles: ['snapsieve/jest'] }, "use 'snapsieve/vitest' in test.setupFiles"],
  ['vitest', { globalSetup: ['snapsieve/vitest'] }, 'List it in test.setupFiles'],
  ['jest', { setupFilesAfterEnv: ['snapsieve/vitest'] }, "Under Jest, list 'snapsieve/jest' in setupFilesAfterEnv"],
])('in %s, the config %j gets a sentence that says what to do', async (runner, config, advice) => {
  const project = new Project({ runner, config }, { 'a.test.js': "test('a', () => {});" });
  const [command, ...args] = project.command();
  const { status, output } = await exec(command, args, project.folder, { CI: 'true' });
  expect(output).toContain(advice);
  expect(status).toBe(1);
});
