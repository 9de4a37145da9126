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
