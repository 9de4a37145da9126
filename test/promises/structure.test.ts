import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

const files = readdirSync('src', { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => join('src', name));

const importsOf = (file) =>
  [...readFileSync(file, 'utf8').matchAll(/from '(\.[^']*)\.js'/g)].map(([, path]) =>
    join(dirname(file), `${path}.ts`),
  );

test('no imports of src form a circle, of types either', () => {
  const done = new Set();
  const visit = (file, path) => {
    expect(path, `${file} leads back to itself`).not.toContain(file);
    if (!done.has(file)) for (const other of importsOf(file)) visit(other, [...path, file]);
    done.add(file);
  };
  for (const file of files) visit(file, []);
  expect(done.size).toBe(files.length);
});

test('the top of src stays small enough to take in', () => {
  expect(readdirSync('src').length).toBeLessThanOrEqual(12);
});
