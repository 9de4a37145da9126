// Builds dist/: ESM, CJS, and ESM for browsers, with declarations.
import { execFileSync } from 'node:child_process';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'rolldown';

const entries = (...names) => Object.fromEntries(names.map((name) => [name, `src/${name}.ts`]));
const external = ['vitest', '@jest/globals', 'pretty-format', 'jest-diff'];

// Few files load faster than many: Jest compiles each one anew for every test file.
function bundle(dir, format, input, options = {}) {
  const isCjs = format === 'cjs';
  return {
    input,
    external,
    platform: 'node',
    transform: { target: 'es2023', define: isCjs ? { 'import.meta.url': '__filename' } : {} },
    output: {
      dir: `dist/${dir}`,
      format,
      exports: 'named',
      strict: isCjs,
      chunkFileNames: 'chunk-[hash].js',
      comments: { jsdoc: false },
    },
    ...options,
  };
}

const eagerLibraries = {
  name: 'eager-libraries',
  resolveId: (id) => (id.endsWith('/host/libraries.js') ? resolve('src/host/libraries.browser.ts') : null),
};

rmSync('dist', { recursive: true, force: true });

await build([
  bundle('esm', 'esm', entries('index', 'vitest', 'jest', 'serializer')),
  bundle('cjs', 'cjs', entries('index', 'vitest', 'jest', 'serializer')),
  bundle('browser', 'esm', entries('index', 'vitest', 'serializer'), {
    platform: 'neutral',
    plugins: [eagerLibraries],
  }),
  // On its own, since production code may import it.
  bundle('esm', 'esm', entries('decorators'), { platform: 'neutral' }),
  bundle('cjs', 'cjs', entries('decorators'), { platform: 'neutral' }),
]);

// The same declarations serve both formats: the package.json beside them says which one they are.
const flags = ['--noEmit', 'false', '--noCheck', '--emitDeclarationOnly', '--outDir', 'dist/esm'];
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags], { stdio: 'inherit' });
cpSync('dist/esm', 'dist/cjs', { recursive: true, filter: (path) => !path.endsWith('.js') });
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');
