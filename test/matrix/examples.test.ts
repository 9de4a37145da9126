import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { exec, Project } from '../runners/project.js';

const examples = readdirSync('examples').filter((name) => !/^(?:node_modules|flaky)$|\./.test(name));

test.each(examples)('the %s example passes on the packed package', async (name) => {
  const folder = join(inject('base'), 'current', name);
  cpSync(join('examples', name), folder, { recursive: true });
  const { status, output } = await exec('npm', ['test'], folder, { CI: 'true' });
  expect(status, output).toBe(0);
  expect(output).toMatch(/Tests +\d+ passed/);
});

test('in the billing example, exact misses only what is in private state, and the docs have the counts', async () => {
  const folder = join(inject('base'), 'current', 'planted');
  cpSync('examples/billing', folder, { recursive: true });
  const { status, output } = await exec(process.execPath, ['plant.js'], folder);
  expect(status, output).toBe(0);
  expect(output.match(/exact missed, in \w+ state/g)).toEqual(['exact missed, in private state']);
  const counts = output.match(/(?<=caught )\d+ of \d+/g);
  expect(counts).toHaveLength(3);
  for (const count of counts) expect(readFileSync('README.md', 'utf8')).toContain(count);
});

test("the docs' reports are what check prints for the flaky example", async () => {
  const project = new Project({ runner: 'example' });
  cpSync('examples/flaky', project.folder, { recursive: true });
  const { stdout } = await project.check(['--seed', '1']);
  const steady = (text) => text.replace(/(?<=© )\d+/g, '');
  for (const page of ['README.md', 'docs/check.md']) {
    const [, report] = /^```text\n(shop\.test\.js[^]*?)\n```/m.exec(readFileSync(page, 'utf8'));
    expect(steady(stdout)).toContain(steady(report));
  }
});
