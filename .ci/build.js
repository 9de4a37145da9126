// Builds dist/: ESM and CJS, with declarations.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { build } from 'rolldown';

/** A browser loads these up front, which takes a top-level await. CommonJS has none. */
const NO_BROWSER = { 'browserLibraries.ts': 'export const browserLibraries = undefined;', 'browserEngine.ts': '' };
const noBrowser = { name: 'no-browser', load: (id) => NO_BROWSER[basename(id)] ?? null };

/** The small entries reach the main one at run time, so that it is built once. */
const mainApart = {
  name: 'main-apart',
  resolveId: (id, importer) =>
    importer?.endsWith('browserEngine.ts') && id === '../index.js' ? { id: './index.js', external: true } : null,
};

/** The CommonJS main entry hands on the exports of the engine, which it loads outside Jest's sandbox. */
const handingOn = (names) => ({
  name: 'handing-on',
  load: (id) =>
    id === resolve('src/index.ts')
      ? `import { requireEngine } from './host/engine.js';
         import { joinTestFile } from './host/entry.js';
         import { mainGlobal } from './support/globals.js';
         joinTestFile();
         export const { ${names} } = mainGlobal() ? requireEngine() : require('./engine.js');`
      : null,
});

/** The engine's compiled code is cached under the hash in its last line. */
const hashed = {
  name: 'hashed',
  generateBundle(_, { 'engine.js': engine }) {
    // Text that is all ASCII takes half the memory, and is read several times as fast.
    engine.code = engine.code.replace(/[^\0-~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
    engine.code += `// ${createHash('sha256').update(engine.code).digest('hex').slice(0, 20)}\n`;
  },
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

// Each entry is one file. Few files load faster than many, and Jest's automock would stub a shared one.
function bundle(format, name, source = name, ...plugins) {
  const isCjs = format === 'cjs';
  return build({
    input: { [name]: `src/${source}.ts` },
    external: ['vitest', '@jest/globals', './engine.js'],
    platform: 'browser',
    plugins: [...plugins, ...(isCjs ? [noBrowser] : [mainApart, licences])],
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
    },
  });
}

rmSync('dist', { recursive: true, force: true });

const SMALL = ['vitest', 'vitestStrict', 'jest', 'jestStrict', 'node', 'serializer', 'decorators'];
const { output } = await bundle('esm', 'index');
await Promise.all([
  bundle('cjs', 'engine', 'index', hashed),
  bundle('cjs', 'index', 'index', handingOn(output[0].exports)),
  ...SMALL.flatMap((name) => [bundle('esm', name), bundle('cjs', name)]),
]);

// The same declarations serve both formats: the package.json beside them says which one they are.
const flags = ['--noEmit', 'false', '--noCheck', '--emitDeclarationOnly', '--outDir', 'dist/esm'];
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags], { stdio: 'inherit' });
cpSync('dist/esm', 'dist/cjs', { recursive: true, filter: (path) => !/\.(js|txt)$/.test(path) });
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');
