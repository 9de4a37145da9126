import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { exec } from '../runners/project.js';

const examples = readdirSync('examples').filter((name) => name !== 'node_modules' && !name.includes('.'));

test.each(examples)('the %s example passes on the packed package', async (name) => {
  const folder = join(inject('base'), 'current', name);
  cpSync(join('examples', name), folder, { recursive: true });
  const { status, output } = await exec('npm', ['test'], folder, { CI: 'true' });
  expect(status, output).toBe(0);
  expect(output).toMatch(/Tests +\d+ passed/);
});
