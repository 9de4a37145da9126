import { resolve } from 'node:path';
import { expect } from 'vitest';
import { exec, fixture, Project } from './project.js';

export const RESOLUTIONS = ['bundler', 'nodenext'];

/** Compiles files against the packed declarations. Each `@ts-expect-error` in them is a misuse that must be rejected. */
export async function expectToCompile(options, resolution, files, compilerOptions) {
  const project = new Project(options, files);
  const module = resolution === 'bundler' ? 'esnext' : 'nodenext';
  const settings = {
    strict: true,
    noEmit: true,
    target: 'es2022',
    module,
    moduleResolution: resolution,
    skipLibCheck: true,
    types: [],
  };
  project.write(
    'tsconfig.json',
    JSON.stringify({ compilerOptions: { ...settings, ...compilerOptions }, files: Object.keys(files) }),
  );
  const { output, status } = await exec(process.execPath, [resolve('node_modules/typescript/bin/tsc')], project.folder);
  expect(output).toBe('');
  expect(status).toBe(0);
}

/** @param from where `expect` and its types come from: `vitest`, `@jest/globals` or `@types/jest` */
export function expectMatchersToCompile(host, from, resolution) {
  const isGlobal = from === '@types/jest';
  const files = { 'use.ts': `${isGlobal ? '' : `import { expect } from '${from}';`}${fixture('types/matchers.ts')}` };
  return expectToCompile({ runner: from === 'vitest' ? 'vitest' : 'jest', host }, resolution, files, {
    types: isGlobal ? ['jest'] : [],
  });
}
