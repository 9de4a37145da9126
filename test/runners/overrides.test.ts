import { describe, expect, test } from 'vitest';
import { Project } from './project.js';
import { selfChecking } from './scenarios.js';

const imported = { 'setup.js': "import 'snapsieve/RUNNER';" };

test.each(['vitest', 'jest'])('overrides never leak in %s', (runner) =>
  selfChecking({ runner }, ['overrides', 'retries']),
);

test('nor in Jest with the entry imported by a setup file', () =>
  selfChecking({ runner: 'jest', config: { setupFilesAfterEnv: ['./setup.js'] } }, ['overrides'], imported));

describe.each([['snapsieve/vitest'], ['./setup.js']])('under isolate: false, set up by %s', (setup) => {
  test('nor between files', () => {
    const config = { setupFiles: [setup], isolate: false, maxWorkers: 1 };
    const plain = (name) => `import { format, omit } from 'snapsieve';
import { overrideRules } from 'snapsieve/vitest';
overrideRules(omit('${name}'));
test('has its own', () => expect(format({ file: 1, x: 1, y: 1 }).match(/\\w+(?=")/g).join()).toBe('${name === 'x' ? 'file,y' : 'file,x'}'));`;
    const files = { ...imported, 'x.test.js': plain('x'), 'y.test.js': plain('y') };
    return selfChecking({ runner: 'vitest', config }, ['overrides', 'overrides', 'retries'], files);
  });
});

test('concurrent describes, hooks and repeats keep theirs apart in Vitest', () => {
  const file = `import { format, omit } from 'snapsieve';
import { overrideRules } from 'snapsieve/vitest';
const names = () => format({ a: 1, b: 1, A: 1, B: 1 }).match(/\\w(?=")/g).join('');
for (const [name, left] of [['a', 'Bb'], ['b', 'Aa']]) {
  describe.concurrent(name, () => {
    overrideRules(omit(name));
    beforeEach(() => overrideRules(omit(name.toUpperCase())));
    test('sees its own', { repeats: 1 }, async () => {
      await new Promise((resolve) => setTimeout(resolve, 20));
      expect(names()).toBe(left);
      overrideRules(omit('*'));
    });
  });
}`;
  return selfChecking({ runner: 'vitest' }, [], { 'a.test.js': file });
});

test("Vitest's fixtures, skips and expected failures work beside them", () => {
  const file = `import { omit } from 'snapsieve';
import { overrideRules } from 'snapsieve/vitest';
const it = test.extend({ value: async ({}, use) => { overrideRules(omit('a')); await use({ a: 1 }); } });
it('a fixture can override', ({ value }) => expect(value).toHideMember('a'));
test.fails('an expected failure', () => expect({ a: 1 }).toHideMember('a'));
test('a skip', ({ skip }) => { overrideRules(omit('a')); skip(); });
test.for([1, 2])('afterwards %i', (a, { expect }) => expect({ a }).toShowMember('a'));`;
  return new Project({ runner: 'vitest' }, { 'a.test.js': file })
    .run()
    .then(({ status, passed }) => expect([status, passed.length]).toEqual([0, 4]));
});

test('in Jest they survive resetModules, and need no injected globals', () => {
  const file = `import { expect, test } from '@jest/globals';
test('a', () => {
  require('@jest/globals').jest.resetModules();
  const { omit, sieve } = require('snapsieve');
  require('snapsieve/jest').overrideRules(omit('a'));
  expect(sieve({ a: 1, b: 2 }, omit('b'))).toMatchInlineSnapshot('{}');
});
test('b', () => expect({ a: 1 }).toShowMember('a'));`;
  return selfChecking({ runner: 'jest', config: { injectGlobals: false } }, [], { 'a.test.js': file });
});

describe('a late call from a test that timed out reaches no other', () => {
  const run = (files) => selfChecking({ runner: 'vitest' }, [], files);

  test('wherever it comes from', () => {
    const helper = `import { omit } from 'snapsieve';
import { overrideRules } from 'snapsieve/vitest';
export const hide = () => overrideRules(omit('a'));`;
    const file = (head, hide) => `${head}
let wake, called;
const call = new Promise((resolve) => (called = resolve));
test('FAILS by timing out', async () => {
  await new Promise((resolve) => (wake = resolve));
  called(${hide}());
}, 20);
test('is left alone', async () => {
  wake();
  await call;
  expect({ a: 1 }).toShowMember('a');
});`;
    return run({
      'helper.js': helper,
      'node_modules/helper/package.json': '{ "type": "module" }',
      'node_modules/helper/index.js': helper,
      'own.test.js': file("import { hide } from './helper.js';", 'hide'),
      'dependency.test.js': file("import { hide } from 'helper';", 'hide'),
      'late.test.js': file('', "(await import('./helper.js')).hide"),
      'actual.test.js': file('', "(await vi.importActual('./helper.js')).hide"),
    });
  });
});
