// Nothing that a test stubs, mocks or moves reaches the package.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { selfChecking } from '../runners/scenarios.js';

const SWC = { transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022' } }] } };

// The RegExp makes it take the parser, which is loaded under the stubs too.
const CARD = 'export class Card { private pin = /1234/; holder = "ann"; at = new Date(1.8e12 + 1); }';
const CHECK = `expect({ card, file }).toMatchInlineSnapshot(\`
    {
      "card": Card {
        "at": <date>,
        "holder": "ann",
      },
      "file": "<root>/a.txt",
    }
  \`);
  expect(card).toHideMember('pin');
  expect(matchers.toEqualFiltered.call({}, card, {}).message()).toContain('"holder"');
  expect(String(explain(card, omit('none')))).toContain("omit('none') at ");`;

const HEAD = `import { explain, format, matchers, omit, presets } from 'snapsieve';
import { Card } from './card';
const [card, file] = [new Card(), process.cwd() + '/a.txt'];`;

const STUBS = {
  'spies.test.ts': `${HEAD}
test('spies', () => {
  const fs = process.getBuiltinModule('node:fs');
  const spies = [
    mocker.spyOn(fs, 'readFileSync').mockReturnValue('{}'),
    ...['existsSync', 'statSync', 'realpathSync'].map((name) => mocker.spyOn(fs, name)),
    ...['warn', 'log', 'error'].map((name) => mocker.spyOn(console, name)),
    mocker.spyOn(TextEncoder.prototype, 'encode'),
    mocker.spyOn(process, 'cwd').mockReturnValue('/elsewhere'),
  ];
  process.env.HOME = process.env.TMPDIR = '/elsewhere';
  const said = [explain({ card, file }, omit('none')).members, matchers.toEqualFiltered.call({}, card, {}).message()];
  said.push(format('a long text '.repeat(200), presets.cli));
  const calls = spies.flatMap((spy) => spy.mock.calls);
  // The runner's own inline snapshots need the real ones.
  mocker.restoreAllMocks();
  expect(calls).toEqual([]);
  expect(said[0].map(({ state }) => state).join()).toBe('shown,masked,shown,hidden,masked');
  ${CHECK}
});`,
  'mockFs.test.ts': `${HEAD}
import mockFs from 'mock-fs';
test('mock-fs', () => {
  mockFs({});
  try {
    expect(card).toHideMember('pin');
    expect(matchers.toEqualFiltered.call({}, card, {}).message()).toContain('"holder"');
    expect(process.getBuiltinModule('node:fs').existsSync(process.execPath)).toBe(false);
  } finally {
    mockFs.restore();
  }
});`,
};

describe.each(['vitest', 'jest'])('%s', (runner) => {
  const config = runner === 'jest' ? SWC : {};

  test.each(Object.keys(STUBS))('%s finds private members hidden, and no call of ours', async (name) => {
    const { output } = await selfChecking({ runner, config }, [], { 'card.ts': CARD, [name]: STUBS[name] });
    expect(output).not.toContain('snapsieve:');
  });

  test('overrides belong to the running test in callbacks of older sockets', () =>
    selfChecking({ runner }, ['sockets']));

  test('a class is placed with no debugger, and so are twins and classes that Node loaded', () => {
    const twin = (modifier) => `export class Twin { ${modifier} a = 1; b = 1 }`;
    const file = (own, other) => `import { createRequire } from 'node:module';
import { EventEmitter } from 'node:events';
import { Subject } from 'rxjs';
import { Twin } from './${own}';
const { Session } = process.getBuiltinModule('node:inspector');
const names = { open: ['a', 'b'], closed: ['b'] };
const post = mocker.spyOn(Session.prototype, 'post');
test('by its text', () => {
  expect(new Twin()).toHaveVisibleMembers(names.${own});
  expect([new Subject(), new EventEmitter(), new (class Local { private c = 1 })()]).toMatchSnapshot();
  expect(post.mock.calls.flat()).not.toContain('Debugger.enable');
});
test('twins', async () => expect(new (await import('./${other}')).Twin()).toHaveVisibleMembers(names.${other}));
test('past the runner', () => {
  const { Native } = createRequire(process.cwd() + '/a.js')('./native.cjs');
  expect(new Native()).toHaveVisibleMembers(['e']);
  expect(post.mock.calls.flat()).not.toContain('Debugger.enable');
});`;
    return selfChecking({ runner, config }, [], {
      'open.ts': twin('public'),
      'closed.ts': twin('private'),
      'native.cjs': 'exports.Native = class Native {\n/** @private */\nd = 1;\ne = 1 }',
      'x.test.ts': file('open', 'closed'),
      'y.test.ts': file('closed', 'open'),
    });
  });

  test('a class whose file is gone gives one warning, past the console', async () => {
    const file = `import { unlinkSync } from 'node:fs';
import { format } from 'snapsieve';
import { Card } from './card';
test('a', () => {
  unlinkSync('card.ts');
  const warn = mocker.spyOn(console, 'warn');
  expect(format([new Card(), new Card()])).toContain('pin');
  expect(warn).not.toHaveBeenCalled();
});`;
    const { output } = await selfChecking({ runner, config }, [], { 'card.ts': CARD, 'a.test.ts': file });
    expect(output.match(/snapsieve: cannot read .*card\.ts/g)).toHaveLength(1);
  });
});

test.each([
  ['holds', SWC],
  ['lacks', { transform: { '\\.ts$': './strip.js' } }],
])('a Jest worker sees an edit to a modifier where the compiled code %s the source', (_, config) => {
  const file = `import { readFileSync, writeFileSync } from 'node:fs';
import { Edited } from './edited.ts';
test('a', () => {
  const text = readFileSync('edited.ts', 'utf8');
  const isPrivate = text.includes('private');
  expect(new Edited()).toHaveVisibleMembers(isPrivate ? ['b'] : ['a', 'b']);
  writeFileSync('edited.ts', isPrivate ? text.replace('private', 'public') : text.replace('public', 'private'));
});`;
  return selfChecking({ runner: 'jest', config }, [], {
    'strip.js': "exports.process = (text) => ({ code: text.replace(/private|public/, '') });",
    'edited.ts': 'exports.Edited = class Edited { private a = 1; b = 1 }',
    ...Object.fromEntries(['x', 'y', 'z'].map((name) => [`${name}.test.js`, file])),
  });
});

test("Jest's automock leaves the package alone", () => {
  const file = `import { omit, sieve } from 'snapsieve';
import { overrideRules } from 'snapsieve/jest';
import { real } from './real';
test('a', () => {
  overrideRules(omit('a'));
  expect(real()).toBeUndefined();
  expect(sieve({ a: 1, b: 1 }, omit('b'))).toMatchInlineSnapshot('{}');
  expect(new Date()).toEqualFiltered(new Date(0));
});`;
  return selfChecking({ runner: 'jest', config: { automock: true } }, [], {
    'a.test.js': file,
    'real.js': 'exports.real = () => 1;',
  });
});

test('<root> stays where it was after an earlier file called chdir', () => {
  const file = `test('a', () => {
  expect(__filename).toMatchInlineSnapshot(\`"<root>/NAME.test.js"\`);
  process.chdir('..');
});`;
  return selfChecking({ runner: 'jest' }, [], {
    'x.test.js': file.replace('NAME', 'x'),
    'y.test.js': file.replace('NAME', 'y'),
  });
});

test("a failure's stack in Jest has no frame of ours, and our errors and results are the sandbox's own", async () => {
  const file = `import { explain, omit } from 'snapsieve';
test('FAILS', () => expect(1).toBe(2));
test('realm', () => {
  expect(() => omit()).toThrow(Error);
  expect(explain({ a: 1 }).members).toStrictEqual([{ path: '$.a', state: 'shown', reason: expect.any(String) }]);
});`;
  const { tests } = await selfChecking({ runner: 'jest' }, [], { 'a.test.js': file });
  expect(tests[0].failureMessages[0]).toContain('a.test.js');
  expect(tests[0].failureMessages[0]).not.toMatch(/node_modules.snapsieve/);
});

test("no test file's sandbox is kept alive", async () => {
  const file = `import { configure, mask, presets } from 'snapsieve';
import { overrideRules } from 'snapsieve/jest';
configure(mask(({ value }) => value === 0), presets.cli);
test('a', () => {
  overrideRules(mask('b'));
  expect([new (class A { #a = 1; b = new Date() })(), mocker.fn()]).toMatchSnapshot();
  expect({ b: 1 }).toMaskMember('b');
});`;
  const config = { setupFilesAfterEnv: ['snapsieve/jest/strict'], detectLeaks: true };
  await selfChecking({ runner: 'jest', config }, [], { 'x.test.js': file, 'y.test.js': file });
});

test("a syntax error's stack has no frame of ours", async () => {
  const file = "test('FAILS', () => require('./broken'));";
  const { output } = await selfChecking({ runner: 'jest' }, [], { 'a.test.js': file, 'broken.js': 'const = 1;' });
  expect(output).toContain('SyntaxError');
  expect(output).not.toMatch(/node_modules.snapsieve/);
});

test('a class in a .vue file keeps its private members', () =>
  selfChecking({ runner: 'vitest' }, [], {
    'vitest.config.js':
      "import vue from '@vitejs/plugin-vue';\nexport default { plugins: [vue()], test: { globals: true, setupFiles: ['snapsieve/vitest'] } };",
    'Card.vue': `<template><p /></template>\n<script lang="ts">\n${CARD}\nexport default {};\n</script>`,
    'a.test.js': "import { Card } from './Card.vue';\ntest('a', () => expect(new Card()).toHideMember('pin'));",
  }));

test('a run leaves no cache of ours behind', async () => {
  const { project } = await selfChecking({ runner: 'vitest' }, ['members']);
  expect(existsSync(join(project.modules, '.cache/snapsieve'))).toBe(false);
});
