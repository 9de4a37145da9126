// Builds dist/: ESM and CJS, with declarations.
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'rolldown';

const noBrowserLibraries = {
  name: 'no-browser-libraries',
  load: (id) => (id.endsWith('browserLibraries.ts') ? 'export const browserLibraries = undefined;' : null),
};

/** The libraries bundled for browsers travel with their licences. */
const licences = {
  name: 'licences',
  generateBundle() {
    const folders = new Set(
      [...this.getModuleIds()].flatMap((id) => id.match(/.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/) ?? []),
    );
    const texts = [...folders].sort().flatMap((folder) =>
      readdirSync(folder)
        .filter((name) => /^licen[cs]e/i.test(name))
        .map((name) => `# ${folder.replace(/.*node_modules./, '')}\n\n${readFileSync(`${folder}/${name}`, 'utf8')}`),
    );
    if (texts.length > 0) this.emitFile({ type: 'asset', fileName: 'BUNDLED-LICENSES.txt', source: texts.join('\n') });
  },
};

// Few files load faster than many: Jest compiles each one anew for every test file.
function bundle(format, names) {
  const isCjs = format === 'cjs';
  return {
    input: Object.fromEntries(names.map((name) => [name, `src/${name}.ts`])),
    external: ['vitest', '@jest/globals'],
    platform: 'browser',
    preserveEntrySignatures: 'allow-extension',
    plugins: [isCjs ? noBrowserLibraries : licences],
    transform: {
      target: 'es2023',
      define: isCjs ? { 'import.meta.url': '__filename' } : { 'process.env.NODE_ENV': '"production"' },
    },
    output: {
      dir: `dist/${format}`,
      format,
      exports: 'named',
      strict: isCjs,
      chunkFileNames: '[name].js',
      comments: false,
      codeSplitting: names.length > 1 && {
        groups: [
          { name: 'core', test: /src[\\/](?!.*bundledLibraries)\w+[\\/]/, includeDependenciesRecursively: false },
        ],
      },
    },
  };
}

rmSync('dist', { recursive: true, force: true });

// The decorators are built on their own, since production code may import them.
const groups = [['index', 'vitest', 'jest', 'serializer'], ['decorators']];
await build(['esm', 'cjs'].flatMap((format) => groups.map((names) => bundle(format, names))));

// The same declarations serve both formats: the package.json beside them says which one they are.
const flags = ['--noEmit', 'false', '--noCheck', '--emitDeclarationOnly', '--outDir', 'dist/esm'];
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags], { stdio: 'inherit' });
cpSync('dist/esm', 'dist/cjs', { recursive: true, filter: (path) => !/\.(js|txt)$/.test(path) });
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');
