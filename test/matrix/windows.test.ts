// Node's Windows build under Wine. That is Windows' paths and Node's Windows code, but not Windows itself.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { exec, fixture, Project, setupKeyOf } from '../runners/project.js';
import { run } from '../runners/setup.js';

const node = process.env.WINDOWS_NODE;
const isReady = node !== undefined && existsSync(node) && spawnSync('wine', ['--version']).status === 0;
const HOST = 'my windows';
const env = { WINEPREFIX: join(inject('base'), 'wine'), WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree,mshtml=' };

beforeAll(async () => {
  if (!isReady) return;
  const folder = join(inject('base'), HOST);
  cpSync(join(import.meta.dirname, 'hosts/windows'), folder, { recursive: true });
  run('npm', ['install', '--no-save', '--include=dev', '--prefer-offline', '--os=win32', inject('tarball')], folder);
  mkdirSync(env.WINEPREFIX);
  expect((await exec('wine', ['winecfg', '-v', 'win10'], folder, env)).status).toBe(0);
});

afterAll(() => isReady && exec('wineserver', ['-k'], '.', env));

/** Under Wine, Node cannot write to a Unix pipe. */
async function runUnderWine(project, args, extra) {
  const folder = `Z:${dirname(node).replaceAll('/', '\\')}`;
  project.write('run.bat', `set PATH=${folder};%PATH%\r\nnode ${args} > out.txt 2>&1 < nul\r\n`);
  await exec('wine', ['cmd', '/c', 'run.bat'], project.folder, { ...env, ...extra });
  return project.read('out.txt');
}

const PATHS = `import { mkdtempSync, rmdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Card } from './card';
test('paths and private', () => {
  expect(process.platform).toBe('win32');
  const temporary = mkdtempSync(join(tmpdir(), 'job-'));
  expect([join(process.cwd(), 'src', 'a.ts'), join(temporary, 'b.txt'), new Card()]).toMatchSnapshot();
  rmdirSync(temporary);
});`;

const RUNNERS = {
  jest: [
    '../node_modules/jest/bin/jest.js --runInBand --no-watchman',
    {
      transform: { '\\.ts$': ['babel-jest', { presets: ['@babel/preset-typescript'] }] },
      cacheDirectory: '<rootDir>/.cache',
    },
  ],
  vitest: ['../node_modules/vitest/vitest.mjs run --no-color --no-file-parallelism', {}],
};

test.for(Object.keys(RUNNERS))('%s does the main job under Wine', { timeout: 400_000 }, async (runner, { skip }) => {
  skip(!isReady, "it needs wine, and WINDOWS_NODE set to the path of Node's node.exe");
  const [command, own] = RUNNERS[runner];
  const config = { ...own, [setupKeyOf(runner)]: [`snapsieve/${runner}/strict`] };
  const exported = runner === 'jest' ? 'exports.Card =' : 'export';
  const project = new Project(
    { runner, host: HOST, config },
    {
      'main.test.js': fixture('main.js'),
      'paths.test.js': PATHS,
      'card.ts': `${exported} class Card { private pin = 1; holder = 'ann' }`,
    },
  );
  const count = runner === 'jest' ? 4 : 5;
  expect(await runUnderWine(project, command)).toContain(`${count} passed`);
  expect(project.read('__snapshots__/paths.test.js.snap')).toContain(
    '[\n  "<root>/src/a.ts",\n  "<tmp>/<dir 1>/b.txt",\n  Card {\n    "holder": "ann",\n  },\n]',
  );
  expect(await runUnderWine(project, command, { CI: 'true' })).toContain(`${count} passed`);
  expect(await runUnderWine(project, command, { CI: 'true', REGRESSION: 'key' })).toContain(`${count - 1} failed`);
});

test('check runs a test script under Wine', { timeout: 400_000 }, async ({ skip }) => {
  skip(!isReady, "it needs wine, and WINDOWS_NODE set to the path of Node's node.exe");
  const scripts = { test: `node ${RUNNERS.jest[0]}` };
  const config = { setupFilesAfterEnv: ['snapsieve/jest/exact'], cacheDirectory: '<rootDir>/.cache' };
  const file = "test('a', () => expect({ took: Math.random() }).toMatchSnapshot());";
  const project = new Project({ runner: 'jest', host: HOST, config, scripts }, { 'sub/a.test.js': file });
  const output = await runUnderWine(project, '../node_modules/snapsieve/dist/esm/cli.js check --vary rerun');
  expect(output).toMatch(/Ran: npm test\s+sub\/a.test.js:1 {2}a\s+varies \$.took, by rerun/);
});
