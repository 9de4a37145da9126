import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { cleanEnv, fixture, Project } from '../runners/project.js';

const small = (name) => `export class ${name} {\n  shown = 1;\n  private hidden = 1;\n}\n`;
const compilerOptions = {
  target: 'es2022',
  module: 'commonjs',
  jsx: 'react',
  experimentalDecorators: true,
  isolatedModules: true,
  esModuleInterop: true,
};

const FILES = {
  ...Object.fromEntries(
    ['shapes.ts', 'view.tsx', 'with space/base.ts'].map((name) => [name, fixture(`typescript/${name}`)]),
  ),
  'classes.test.ts': fixture('typescript/classes.ts'),
  'module.mts': small('Module'),
  'common.cts': small('Common'),
  'windows.ts': `\uFEFF${small('Windows').replaceAll('\n', '\r\n')}`,
  'tsconfig.json': JSON.stringify({ compilerOptions, include: ['**/*'] }),
};

const TRANSFORMERS = {
  'babel-jest': [
    'babel-jest',
    {
      presets: [['@babel/preset-env', { targets: { node: '20' } }], '@babel/preset-typescript', '@babel/preset-react'],
      plugins: [['@babel/plugin-proposal-decorators', { version: '2023-11' }]],
    },
  ],
  'ts-jest': ['ts-jest', { diagnostics: false }],
  '@swc/jest': [
    '@swc/jest',
    {
      jsc: {
        target: 'es2022',
        parser: { syntax: 'typescript', tsx: true, decorators: true },
        transform: { legacyDecorator: true },
      },
    },
  ],
};

async function expectAllPass(options, args, files = FILES) {
  const { status, output, passed } = await new Project(options, files).run(args);
  expect(status, output).toBe(0);
  expect(passed).toHaveLength(11);
  expect(output).not.toContain('snapsieve:');
  if (args.includes('--coverage')) expect(output).toMatch(/shapes\.ts\s+\|\s+(9\d|100)/);
}

test.each([[[]], [['--coverage']], [['--pool=threads']], [['--pool=vmThreads']]])(
  'TypeScript modifiers are read in Vitest %j',
  (args) =>
    // Vite compiles .cts only when told to.
    expectAllPass({ runner: 'vitest', vite: { oxc: { include: ['**/*.{ts,tsx,mts,cts}'] } } }, args),
);

test.each([
  ...Object.keys(TRANSFORMERS).flatMap((name) => [
    [name, []],
    [name, ['--coverage']],
  ]),
  ['babel-jest', ['--coverage', '--coverageProvider=v8']],
])('TypeScript modifiers are read in Jest with %s %j', (name, args) => {
  // ts-jest leaves .mts as an ES module, which Jest cannot require.
  const forMts = TRANSFORMERS[name === 'ts-jest' ? '@swc/jest' : name];
  const config = { transform: { '\\.mts$': forMts, '\\.c?tsx?$': TRANSFORMERS[name] }, coverageReporters: ['text'] };
  return expectAllPass({ runner: 'jest', config }, args);
});

test.each([
  ['vitest', []],
  ['vitest', ['--pool=threads']],
  ['jest', ['--coverageProvider=v8']],
])('reading a class leaves V8 coverage as it was in %s %j', async (runner, args) => {
  const files = {
    'sign.ts': `${small('Sign')}export function sign(n: number) {\n  if (n > 0) {\n    return 1;\n  }\n  return -1;\n}\n`,
    'a.test.ts': `import { Sign, sign } from './sign';
test('a', () => {
  sign(1);
  const value = new Sign();
  if (process.env.READ) expect(value).toHideMember('hidden');
  debugger;
  sign(1);
});`,
  };
  const config = runner === 'jest' ? { transform: { '\\.ts$': TRANSFORMERS['@swc/jest'] } } : {};
  const project = new Project({ runner, config }, files);
  const coverage = async (env) => {
    const { status, output } = await project.run(['--coverage', ...args], env);
    expect(status, output).toBe(0);
    return /sign\.ts.*/.exec(output)[0];
  };
  const untouched = await coverage({});
  expect(untouched).toMatch(/\| 9/);
  expect(await coverage({ READ: '1' })).toBe(untouched);
});

test.each(['vitest', 'jest'])('without coverage, no inspector session is left open in %s', async (runner) => {
  const file = `class A { #a = 1; _b = 2 }
test('a', () => {
  expect(new A()).toHideMember(['#a', '_b']);
  expect(new A()).toMatchSnapshot();
  const main = process.getBuiltinModule('node:vm').runInThisContext('globalThis');
  expect(Symbol.for('snapsieve.debugger') in main || Symbol.for('snapsieve.handover') in main).toBe(false);
  const { prototype } = main.process.getBuiltinModule('node:inspector').Session;
  const [connect, disconnect] = [mocker.spyOn(prototype, 'connect'), mocker.spyOn(prototype, 'disconnect')];
  expect(new A()).toHideMember('#a');
  expect(connect).toHaveBeenCalled();
  expect(disconnect).toHaveBeenCalledTimes(connect.mock.calls.length);
});`;
  const { status, output } = await new Project({ runner }, { 'a.test.js': file }).run();
  expect(status, output).toBe(0);
});

test("decorators' marks survive jest.resetModules()", async () => {
  const file = `test('a', () => {
  jest.resetModules();
  const { Decorated } = require('./shapes');
  jest.resetModules();
  expect(new Decorated()).toHaveVisibleMembers(['shown']);
  expect(require('snapsieve').format(new Decorated())).not.toContain('hidden');
});`;
  const config = { transform: { '\\.ts$': TRANSFORMERS['@swc/jest'] }, testMatch: ['**/a.test.js'] };
  const { status, output } = await new Project({ runner: 'jest', config }, { ...FILES, 'a.test.js': file }).run();
  expect(status, output).toBe(0);
});

test('a file edited in watch mode is read again', async () => {
  const file = `import { format } from 'snapsieve';
import { Edited } from './edited';
test('a', () => console.log('SAW', format(new Edited()).match(/\\w+(?=":)/g).join('+')));`;
  const project = new Project(
    { runner: 'vitest', config: { isolate: false } },
    { 'a.test.ts': file, 'edited.ts': small('Edited') },
  );
  const [command, ...args] = project.command();
  const child = spawn(command, [...args, '--watch'], { cwd: project.folder, env: cleanEnv({ NO_COLOR: '1' }) });
  onTestFinished(() => (child.kill(), once(child, 'close')));
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  await vi.waitFor(() => expect(output).toMatch(/SAW shown\n[^]*Waiting for file changes/), 60_000);
  project.write('edited.ts', small('Edited').replace('private ', ''));
  await vi.waitFor(() => expect(output).toContain('SAW hidden+shown'), 60_000);
});
