// One report from a workspace's root, under each real package manager and task runner.
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { exec, Project } from '../../runners/project.js';
import { withTools } from './scenarios.js';

const NO_TESTS = 'echo "Error: no test specified" && exit 1';

/** The example, with a test that varies by zone and locale, and a rule that nothing needs. */
function workspace(manifest, files = {}) {
  const project = new Project({ runner: 'example' });
  cpSync('examples/workspace', project.folder, { recursive: true, filter: (path) => !path.includes('node_modules') });
  const root = { name: 'root', private: true, workspaces: ['packages/*'], ...manifest };
  const all = {
    'package.json': JSON.stringify(root),
    'rules.cjs': project.read('rules.cjs').replace('configure(omit', "configure(omit('tokn'), omit"),
    'packages/cli/when.test.js': "test('when', () => expect(new Date(0).toLocaleString()).toMatchSnapshot());",
    '.gitignore': 'node_modules\n.turbo\n.nx\n.yarn\n',
    ...files,
  };
  for (const [name, text] of Object.entries(all)) project.write(name, text);
  return project;
}

const envFor = (PATH = '') => {
  const env = withTools({ PATH: `${join(inject('base'), 'current/node_modules/.bin')}:${process.env.PATH}` });
  return { ...env, PATH: PATH + env.PATH, YARN_ENABLE_TELEMETRY: '0', NX_NO_CLOUD: 'true' };
};

async function expectOneReport(project, command, env = envFor()) {
  const { status, stdout, output } = await project.check(['--vary', 'locale'], env);
  expect(stdout.split('\n')[0], output).toBe(`Ran: ${command}`);
  expect(stdout).toMatch(/^packages\/cli\/when.test.js:1 {2}when\n {2}varies \$, by locale$/m);
  expect(stdout).toContain('packages/cli/package.json:\n      "test": "LC_ALL=en_US.UTF-8 jest"');
  expect(stdout).toContain("rules.cjs:4\n  unused omit('tokn') matches nothing");
  expect(stdout).toMatch(/Checked 3 snapshots in \d runs: 1 member varies, in 1 snapshot; 1 rule unused\./);
  expect([status, existsSync(join(project.folder, 'packages/cli/__snapshots__'))]).toEqual([1, false]);
}

async function expectAllChecked(project, command, env = envFor()) {
  const { status, stdout, output } = await project.check(['--vary', 'rerun'], env);
  expect(stdout.split('\n')[0], output).toBe(`Ran: ${command}`);
  expect(stdout, output).toContain('Checked 3 snapshots in 3 runs: 1 rule unused.');
  expect(status).toBe(0);
}

const untested = {
  'packages/docs/package.json': JSON.stringify({ name: 'docs', version: '1.0.0', scripts: { test: NO_TESTS } }),
};
const pnpm = {
  'pnpm-workspace.yaml': "packages:\n  - 'packages/*'\n",
  'pnpm-lock.yaml': "lockfileVersion: '9.0'\nimporters: {}\n",
};

test('npm, with no script at the root', () =>
  expectAllChecked(
    workspace({}, { ...untested, 'package-lock.json': '{}' }),
    'npm run test --if-present --workspace=api --workspace=cli',
  ));

test('pnpm, with no script at the root', () =>
  expectAllChecked(
    workspace({ workspaces: undefined }, { ...untested, ...pnpm }),
    "pnpm -r '--filter=!docs' run test",
  ));

test('Yarn 1, with a script that sets NODE_OPTIONS', () => {
  const scripts = { test: 'NODE_OPTIONS=--no-deprecation yarn workspace api test && yarn workspace cli test' };
  return expectAllChecked(workspace({ scripts }, { 'yarn.lock': '' }), 'yarn test');
});

test('Yarn 4, with no script at the root', async () => {
  const project = workspace({}, { ...untested, 'yarn.lock': '', '.yarnrc.yml': 'nodeLinker: node-modules\n' });
  const env = envFor(`${join(inject('base'), 'others/node_modules/.bin')}:`);
  const installed = await exec('yarn', ['install'], project.folder, env);
  expect(installed.output).toMatch(/Yarn 4[^]*Done/);
  await expectAllChecked(project, 'yarn workspaces foreach --all --exclude docs run test', env);
});

test('Turborepo, whose cache is neither read nor written', async () => {
  const { stdout: version } = await exec('pnpm', ['--version'], '/', envFor());
  const project = workspace(
    { packageManager: `pnpm@${version.trim()}`, scripts: { test: 'turbo run test', forced: 'turbo run test --force' } },
    { ...pnpm, 'turbo.json': JSON.stringify({ tasks: { test: { inputs: ['*.test.js'] } } }) },
  );
  const cached = () => readdirSync(project.folder, { recursive: true }).filter((name) => name.endsWith('.tar.zst'));
  await expectOneReport(project, 'pnpm test');
  expect((await project.check(['--vary', 'rerun', '--script', 'forced'], envFor())).status).toBe(0);
  expect(cached()).toEqual([]);
  await exec('pnpm', ['test'], project.folder, envFor());
  expect(cached()).not.toEqual([]);
  await expectAllChecked(project, 'pnpm test');
});

test('Nx, whose cache is neither read nor written', async () => {
  const project = workspace(
    { scripts: { test: 'nx run-many -t test --exclude root' } },
    {
      'package-lock.json': '{"lockfileVersion":3,"packages":{}}',
      'nx.json': '{"analytics":false,"targetDefaults":{"test":{"cache":true}}}',
    },
  );
  mkdirSync(join(project.folder, 'node_modules'));
  symlinkSync(join(inject('base'), 'tools/node_modules/nx'), join(project.folder, 'node_modules/nx'));
  await expectAllChecked(project, 'npm test');
  const plain = () => exec('npm', ['test'], project.folder, { ...envFor(), NX_DAEMON: 'false' });
  expect((await plain()).output).not.toMatch(/local cache|existing outputs/);
  await expectAllChecked(project, 'npm test');
});

test('a path after -- is from where the command runs, and no rule is unused for a part', async () => {
  const project = workspace({}, { 'package-lock.json': '{}' });
  const { assertions, findings, output } = await project.check(
    ['--json', '--vary', 'rerun', '--', 'packages/api'],
    envFor(),
  );
  expect([assertions, findings], output).toEqual([1, []]);
});

test('a rule is not unused where a test that may need it is skipped', async () => {
  const project = workspace(
    {},
    { 'package-lock.json': '{}', 'packages/cli/later.test.js': "test.skip('later', () => {});" },
  );
  expect((await project.check(['--json', '--vary', 'rerun'], envFor())).findings).toEqual([]);
});
