import { cpSync, existsSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, inject, test } from 'vitest';
import { exec, fixture } from '../runners/project.js';
import { run } from '../runners/setup.js';
import { ifThorough } from '../support/thorough.js';

/** A repository of the working tree, so that uncommitted changes are tested too. */
function gitUrl() {
  const folder = mkdtempSync(join(inject('base'), 'repository-'));
  const files = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], '.').split('\0');
  for (const file of files.filter(existsSync)) cpSync(file, join(folder, file));
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
  for (const args of [['init'], ['add', '.'], [...author, 'commit', '-m', 'test']]) run('git', args, folder);
  return `git+${pathToFileURL(folder)}#${run('git', ['rev-parse', 'HEAD'], folder).trim()}`;
}

const INSTALLERS = {
  npm: () => ['npm', 'install', '--prefer-offline'],
  pnpm: () => [process.execPath, join(inject('base'), 'newer/node_modules/pnpm/bin/pnpm.cjs'), 'install'],
};

test.each([['npm', 'a tarball'], ['pnpm', 'a tarball'], ['npm', 'a git URL'], ...ifThorough(['pnpm', 'a git URL'])])(
  'it installs with %s from %s, and runs',
  { timeout: 400_000 },
  async (installer, source) => {
    const folder = mkdtempSync(join(inject('base'), 'user-'));
    const snapsieve = source === 'a tarball' ? `file:${inject('tarball')}` : gitUrl();
    const files = {
      // pnpm builds a git dependency only if it is allowed to.
      'package.json': JSON.stringify({
        type: 'module',
        devDependencies: { snapsieve, vitest: '~4.1' },
        pnpm: { onlyBuiltDependencies: [`snapsieve@${snapsieve}`] },
      }),
      'vitest.config.js': "export default { test: { globals: true, setupFiles: ['snapsieve/vitest'] } };",
      'a.test.ts': `class A { private b = 1; c = new Date() }
      test('every dependency loads', () => expect(() => expect(new A()).toEqualFiltered({})).toThrow(/A \\{[^b]*"c": <date>/));`,
      'main.test.js': fixture('main.js'),
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const [command, ...args] = INSTALLERS[installer]();
    const installed = await exec(command, args, folder);
    expect(installed.status, installed.output).toBe(0);
    if (source === 'a tarball') expect(installed.output).not.toMatch(/scripts.*snapsieve/i);
    const { status, output } = await exec(process.execPath, ['node_modules/vitest/vitest.mjs', 'run'], folder);
    expect(status, output).toBe(0);
    expect(output).toMatch(/Tests +5 passed/);
    const checked = await exec('npx', ['--no', 'snapsieve', 'check', '--vary', 'rerun', '--', 'main'], folder);
    expect(checked.output).toContain('no findings');
  },
);
