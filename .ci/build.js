// Builds dist/: ESM and CJS, with declarations.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'rolldown';

/** These modules have a top-level await, and CommonJS has none. */
const WITHOUT_AWAIT = {
  'browserLibraries.ts': 'export const browserLibraries = undefined;',
  'browserEngine.ts': '',
  'vitestApi.ts': "export * as vitest from 'vitest';",
};
const noAwait = { name: 'no-await', load: (id) => WITHOUT_AWAIT[basename(id)] ?? null };

/** The small entries reach these at run time, so that each is built once. */
const apart = {
  name: 'apart',
  resolveId: (id) => (['../index.js', '../vitestSetUp.js'].includes(id) ? { id: id.slice(1), external: true } : null),
};

/** The CommonJS entries that Jest loads. All but these few lines run outside its sandbox: see src/outside.ts. */
function writeThinEntries(names) {
  const head = `'use strict';
Object.defineProperty(exports, '__esModule', { value: true });
const main = globalThis.process?.getBuiltinModule?.('node:vm').runInThisContext('globalThis');
const load = () => main.process.getBuiltinModule('node:module').createRequire(__filename)('./outside.js');
const outside = main ? (main[Symbol.for('snapsieve.outside at ' + __dirname)] ??= load()) : require('./outside.js');
outside.joinTestFile(globalThis);`;
  const jest = `const { beforeAll, expect, jest: mocks } = require('@jest/globals');
outside.setUpJest(expect, beforeAll, mocks);
exports.overrideRules = outside.overrideRules;`;
  const bodies = {
    index: `const engine = main ? outside.requireEngine() : require('./engine.js');
${names.map((name) => `exports.${name} = engine.${name};`).join('\n')}`,
    jest,
    jestStrict: `${jest}\noutside.setUpStrictJest(expect);`,
    serializer: `outside.markEntry();
exports.default = outside.lazySerializer;
exports.serialize = outside.lazySerializer.serialize;
exports.test = outside.lazySerializer.test;`,
  };
  for (const [name, body] of Object.entries(bodies)) writeFileSync(`dist/cjs/${name}.js`, `${head}\n${body}\n`);
}

/** A file's compiled code is cached under the hash in its last line. */
const hashed = {
  name: 'hashed',
  generateBundle(_, files) {
    const [engine] = Object.values(files);
    // Text that is all ASCII takes half the memory, and is read several times as fast.
    engine.code = engine.code.replace(/[^\0-~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
    engine.code += `\n// ${createHash('sha256').update(engine.code).digest('hex').slice(0, 20)}\n`;
  },
};

/** Vite transforms a setup file even in node_modules. Told that it has no source map, it makes none to send to each worker. */
const unmapped = {
  name: 'unmapped',
  generateBundle(_, files) {
    const map = btoa(JSON.stringify({ version: 3, sources: [], names: [], mappings: '' }));
    for (const file of Object.values(files))
      file.code += `\n//# sourceMappingURL=data:application/json;base64,${map}\n`;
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

const READ_BY_EACH_VITEST_FILE = ['esm/vitest', 'esm/vitestStrict', 'cjs/vitestSetUp', 'cjs/printer'];

// Each entry is one file. Few files load faster than many.
function bundle(format, name, source = name, ...plugins) {
  const isCjs = format === 'cjs';
  return build({
    input: { [name]: `src/${source}.ts` },
    external: ['vitest', '@jest/globals'],
    platform: 'browser',
    plugins: [...plugins, ...(isCjs ? [noAwait] : [apart, licences])],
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
      // Each use of a top-level `const` would be checked for coming too early, which makes for more code to load.
      topLevelVar: true,
      // Functions keep their names, for stacks.
      minify: READ_BY_EACH_VITEST_FILE.includes(`${format}/${name}`)
        ? { compress: false, mangle: { toplevel: false } }
        : 'dce-only',
    },
  });
}

rmSync('dist', { recursive: true, force: true });

const { output } = await bundle('esm', 'index');
await Promise.all([
  ...['vitest', 'vitestStrict'].map((name) => bundle('esm', name, `${name}Thin`, unmapped)),
  ...['vitestSetUp', 'jest', 'jestStrict', 'node', 'serializer', 'decorators'].map((name) => bundle('esm', name)),
  ...['vitest', 'vitestStrict', 'node', 'outside', 'decorators'].map((name) => bundle('cjs', name)),
  bundle('cjs', 'engine', 'index', hashed),
  ...['printer', 'vitestSetUp'].map((name) => bundle('cjs', name, name, hashed)),
]);
writeThinEntries(output[0].exports);

// The same declarations serve both formats: the package.json beside them says which one they are.
const flags = ['--noEmit', 'false', '--noCheck', '--emitDeclarationOnly', '--outDir', 'dist/esm'];
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags], { stdio: 'inherit' });
cpSync('dist/esm', 'dist/cjs', { recursive: true, filter: (path) => !/\.(js|txt)$/.test(path) });
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');
