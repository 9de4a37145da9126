import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { exec, Project } from '../runners/project.js';
import { selfChecking } from '../runners/scenarios.js';
import { run } from '../runners/setup.js';

const MASKS = 'test(\'a\', () => expect(crypto.randomUUID()).toMatchInlineSnapshot(`"<uuid 1>"`));';

test("both runners work under Yarn Plug'n'Play", { timeout: 400_000 }, async () => {
  const folder = mkdtempSync(join(inject('base'), 'yarn-'));
  const test = `class A {\n/** @private */\nb = /1/;\nc = new Date() }
test('class', () => expect(() => expect(new A()).toEqualFiltered({})).toThrow(/A \\{[^b]*"c": <date>/));\n${MASKS}`;
  const devDependencies = { snapsieve: `file:${inject('tarball')}`, vitest: '~4.1', vite: '^7', jest: '^30' };
  const files = {
    'package.json': JSON.stringify({ devDependencies, jest: { setupFilesAfterEnv: ['snapsieve/jest/strict'] } }),
    'yarn.lock': '',
    'vitest.config.mjs': "export default { test: { globals: true, setupFiles: ['snapsieve/vitest/strict'] } };",
    'a.test.js': test,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const registry = run('npm', ['config', 'get', 'registry']).trim();
  const env = {
    YARN_NPM_REGISTRY_SERVER: registry,
    YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
    YARN_ENABLE_TELEMETRY: '0',
    YARN_ENABLE_GLOBAL_CACHE: '0',
    YARN_NPM_MINIMAL_AGE_GATE: '0',
  };
  const yarn = join(inject('base'), 'others/node_modules/@yarnpkg/cli-dist/bin/yarn.js');
  for (const args of [['install'], ['vitest', 'run'], ['jest']]) {
    const { status, output } = await exec(process.execPath, [yarn, ...args], folder, env);
    expect(status, output).toBe(0);
    if (args[0] !== 'install') expect(output).toContain('2 passed');
  }
});

test("it works in Cloudflare's Vitest pool, as in a browser", async () => {
  const config = `import { cloudflareTest } from '@cloudflare/vitest-pool-workers';
export default {
  plugins: [cloudflareTest({ miniflare: { compatibilityDate: '2026-01-01', compatibilityFlags: ['nodejs_compat'] } })],
  test: { globals: true, setupFiles: ['snapsieve/vitest/strict'] },
};`;
  const file = `import { format, omit } from 'snapsieve';\n${MASKS}
test('format', () => expect(format({ a: new Date() }, omit('a'))).toBe('{}'));`;
  const project = new Project(
    { runner: 'vitest', host: 'cloudflare' },
    { 'vitest.config.js': config, 'a.test.js': file },
  );
  const { passed, output } = await project.run([], {
    CLOUDFLARE_CF_FETCH_ENABLED: 'false',
    WRANGLER_SEND_METRICS: 'false',
  });
  expect(passed, output).toEqual(['a', 'format']);
});

test("it works under Node's permission model, with only the project readable", async () => {
  const project = new Project({ runner: 'node', host: 'newer' }, {});
  const file = `import { test } from 'node:test';
test('a', (t) => t.assert.snapshot([crypto.randomUUID(), process.cwd(), new (class A { _a = 1; b = 2 })()]));`;
  project.write('a.test.js', file);
  const allowed = [project.folder, project.modules, join(project.modules, '../package.json')];
  const flags = [
    '--permission',
    ...allowed.map((path) => `--allow-fs-read=${path}`),
    `--allow-fs-write=${project.folder}`,
  ];
  // A copy of Node that the permissions do not cover.
  const node = join(inject('base'), 'others/node_modules/.bin/node');
  const args = [...flags, '--import', 'snapsieve/node', '--test-update-snapshots', 'a.test.js'];
  const { status, output } = await exec(node, args, project.folder);
  expect(status, output).toBe(0);
  expect(project.read('a.test.js.snapshot')).toContain('[\n  "<uuid 1>",\n  "<root>",\n  A {\n    "b": 2,\n  },\n]');
});

test.each(['snapsieve/jest', 'snapsieve/jest/strict'])('Jest 29 finds no leak with %s', (entry) => {
  const config = { setupFilesAfterEnv: [entry], detectLeaks: true };
  const files = { 'x.test.js': `test('b', () => expect(1).toBe(1));`, 'y.test.js': MASKS, 'z.test.js': MASKS };
  return selfChecking({ runner: 'jest', host: 'older', config }, [], files);
});

test.each([{ runner: 'jest-light-runner' }, { testRunner: 'jest-jasmine2' }])(
  'under %j it says what to do',
  async (config) => {
    const project = new Project({ runner: 'jest', host: 'others', config }, { 'a.test.js': MASKS });
    const [command, ...args] = project.command();
    const { status, output } = await exec(command, args, project.folder);
    expect(output).toContain("remove the runner and testRunner options from Jest's config");
    expect(status).toBe(1);
  },
);
