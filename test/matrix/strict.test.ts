import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { exec, Project, setupKeyOf } from '../runners/project.js';
import { strictEntry } from '../runners/scenarios.js';

describe.each(['vitest', 'jest'])('%s', (runner) => {
  test.each([false, true])('the strict entry works, with the plain one first: %s', (isPlainFirst) =>
    strictEntry({ runner }, isPlainFirst),
  );

  test('<root> is the project and <workspace> what is above it, wherever the runner starts', async () => {
    const config = { [setupKeyOf(runner)]: [`snapsieve/${runner}/strict`] };
    const project = new Project({
      runner,
      config: runner === 'jest' ? { projects: ['<rootDir>/packages/*'] } : { projects: ['packages/*'] },
    });
    project.write('pnpm-workspace.yaml', '');
    project.write('packages/a/package.json', JSON.stringify({ jest: { ...config, transform: {} } }));
    project.write(
      'packages/a/vitest.config.mjs',
      `export default ${JSON.stringify({ test: { ...config, globals: true } })}`,
    );
    const paths = JSON.stringify(
      ['packages/a/x.txt', 'packages/b/y.txt'].map((path) => join(project.folder, path)).join(' '),
    );
    project.write(
      'packages/a/a.test.js',
      `test('a', () => expect(${paths}).toMatchInlineSnapshot('"<root>/x.txt <workspace>/packages/b/y.txt"'));`,
    );
    const [command, ...args] = [...project.command(), ...(runner === 'vitest' ? ['run'] : [])];
    const pointed = runner === 'vitest' ? ['--root', 'packages/a'] : ['--config', 'packages/a/package.json'];
    for (const [folder, flags] of [
      ['.', []],
      ['packages/a', []],
      ['.', pointed],
    ]) {
      const { status, output } = await exec(command, [...args, ...flags], join(project.folder, folder));
      expect(status, output).toBe(0);
    }
  });
});
