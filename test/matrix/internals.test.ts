// A runner's next version may rename any internal. Each test renames one in a copy of the runner.
import { cpSync, mkdirSync, readdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { JEST } from '../../src/runners/jest/internals.js';
import { NODE } from '../../src/runners/node/internals.js';
import { VITEST } from '../../src/runners/vitest/internals.js';
import { exec, Project, setupKeyOf } from '../runners/project.js';

const PACKAGES = { jest: /^(?:@?jest|expect$|babel-jest)/, vitest: /^@?vitest$/ };

/** These words mean other things elsewhere in the runner, so only these uses of them are renamed. */
const USES = {
  current: /(?<=[sS]tate(?:\(\))?\??\.)current\b/g,
};

function hostWithout(runner, name) {
  const host = `without-${runner}-${name}`;
  const [from, modules] = ['current', host].map((folder) => join(inject('base'), folder, 'node_modules'));
  mkdirSync(modules, { recursive: true });
  let count = 0;
  for (const item of readdirSync(from)) {
    const [source, target] = [realpathSync(join(from, item)), join(modules, item)];
    if (item !== 'snapsieve' && !PACKAGES[runner].test(item)) symlinkSync(source, target);
    else cpSync(source, target, { recursive: true });
    if (!PACKAGES[runner].test(item)) continue;
    for (const file of readdirSync(target, { recursive: true }).filter((file) => /\.m?js$/.test(file))) {
      const text = readFileSync(join(target, file), 'utf8');
      const renamed = text.replace(USES[name] ?? new RegExp(`(?<!/)\\b${name}\\b`, 'g'), '$&Renamed');
      if (renamed === text) continue;
      writeFileSync(join(target, file), renamed);
      count++;
    }
  }
  expect(count).toBeGreaterThan(0);
  return host;
}

const FILE = `import { format, omit } from 'snapsieve';
import { overrideRules } from 'snapsieve/RUNNER';
class User {
  name = 'ann';
  /** @private */
  token = ['hidden', 'marker'].join('-');
}
test('needs nothing', () => expect(1).toBe(1));
test('class', () => expect([new User(), process.cwd() + '/a.txt']).toMatchSnapshot());
test('properties', () => expect(new User()).toMatchSnapshot({ name: expect.any(String) }));
test('file', () => expect('id ' + crypto.randomUUID()).toMatchFileSnapshot?.('__snapshots__/file.txt'));
describe('overrides', () => {
  beforeAll(() => overrideRules(omit('a')));
  test('own', () => (overrideRules(omit('b')), expect(format({ a: 1, b: 1 })).toBe('{}')));
});
test('others', () => expect({ a: 1, b: 1 }).toHaveVisibleMembers(['a', 'b']));`;

async function runOn(runner, host, name) {
  const config = {
    [setupKeyOf(runner)]: [`snapsieve/${runner}/exact`],
    ...(name === 'importFile' && { isolate: false }),
  };
  if (name === '__vitest_index__') config.setupFiles = ['../node_modules/snapsieve/dist/cjs/vitestExact.js'];
  const declared =
    name === 'getCurrentSuite' ? "\ndescribe('declared', () => (overrideRules(omit('a')), test('a', () => {})));" : '';
  // Vitest needs its own root, so that one goes only once the file has loaded.
  const rootless = name === 'root' ? '\nbeforeAll(() => void delete __vitest_worker__.config.root);' : '';
  const project = new Project({ runner, host, config }, { 'a.test.js': FILE + declared + rootless });
  const [command, ...args] = project.command();
  const result = await exec(command, [...args, ...(runner === 'vitest' ? ['run'] : [])], project.folder);
  mkdirSync(join(project.folder, '__snapshots__'), { recursive: true });
  return { ...result, stored: project.takeSnapshots() };
}

describe.each([
  ['jest', JEST, []],
  ['vitest', VITEST, ['evaluatedModules', '_snapshotFormat']],
])('%s', (runner, { features }, withFallback) => {
  test.each(Object.entries(features))(
    'without %s, an error names the feature and the version',
    async (name, feature) => {
      const { status, output, stored } = await runOn(
        runner,
        name === 'root' ? 'current' : hostWithout(runner, name),
        name,
      );
      const { version } = JSON.parse(readFileSync(`node_modules/${runner}/package.json`, 'utf8'));
      expect(output).toContain(`${version} lacks the internal ${name}, which is needed for ${feature}.`);
      expect(status).toBe(1);
      expect(JSON.stringify(stored)).not.toMatch(/hidden-marker|id \w{8}-|snapsieve-/);
    },
  );

  test.each(withFallback)('without %s, it prints the same', async (name) => {
    const [usual, changed] = await Promise.all([runOn(runner, 'current'), runOn(runner, hostWithout(runner, name))]);
    expect(changed.status, changed.output).toBe(0);
    expect(changed.stored).toEqual(usual.stored);
  });
});

test.each(Object.entries(NODE.features))("without Node's %s, an error names the feature", async (name, feature) => {
  const file = `import { test } from 'node:test';
import util from 'node:util';
import { omit } from 'snapsieve';
import { overrideRules } from 'snapsieve/node';
const { getCallSites } = util;
util.getCallSites = (count) => JSON.parse(JSON.stringify(getCallSites(count)).replaceAll('${name}', 'renamed'));
test('a', (t) => { overrideRules(omit('a')); t.assert.fileSnapshot('text', 'out.txt'); });`;
  const project = new Project({ runner: 'node', host: 'newer' }, { 'a.test.js': file });
  const { output } = await exec(project.command()[0], ['--test', '--test-update-snapshots'], project.folder);
  expect(output).toMatch(/Node v24\S+ lacks the internal/);
  expect(output).toContain(feature);
});
