// Builds dist/. Each file of src/entries becomes a file of the same name in dist/esm, dist/cjs or both.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';

/** The entries of one row share their code. Jest runs a file anew for each test file, so those for it stand alone. */
const BUILDS = [
  ['esm', 'index.ts serializer.ts vitest.ts vitestStrict.ts vitestExact.ts node.ts nodeExact.ts'],
  ['cjs', 'engine.ts node.ts nodeExact.ts'],
  ['cjs', 'index.cts'],
  ['cjs', 'serializerCjs.ts'],
  ['cjs', 'vitest.cts vitestStrict.cts vitestExact.cts'],
  ['esm cjs', 'jest.ts'],
  ['esm cjs', 'jestStrict.ts'],
  ['esm cjs', 'jestExact.ts'],
  ['esm cjs', 'decorators.ts'],
  ['esm', 'cli.ts'],
  ['esm', 'checkGuard.ts checkVitest.ts checkVitestSetup.ts checkNode.ts checkNodeReporter.ts'],
  ['cjs', 'checkJest.ts'],
  ['cjs', 'checkJestSetup.ts'],
  ['cjs', 'checkPreload.ts'],
];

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

/** A runner's entries differ only in their set, so they share one file of types. */
const TYPED = ['index', 'vitest', 'jest', 'node', 'serializer', 'decorators'];

/** The same declarations serve both formats: the package.json beside them says which one they are. */
const declarations = {
  name: 'declarations',
  async writeBundle() {
    const flags = ['--noEmit', 'false', '--noCheck', '--emitDeclarationOnly', '--outDir', 'dist/loose'];
    execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags], { stdio: 'inherit' });
    const input = Object.fromEntries(TYPED.map((name) => [name, `dist/loose/entries/${name}.d.ts`]));
    // The plugin warns of each helper type that no entry exports, and none is meant to be.
    const onwarn = (warning, warn) => warning.message.includes('private shared type') || warn(warning);
    const bundle = await rollup({ input, plugins: [dts()], onwarn });
    // What adds to a runner's types stays with its entry.
    const manualChunks = (id) => (/[\\/](?:entries[\\/]\w+|types)\.d\.ts$/.test(id) ? undefined : 'shared');
    for (const dir of ['dist/esm', 'dist/cjs'])
      await bundle.write({ dir, chunkFileNames: '[name].d.ts', manualChunks });
    rmSync('dist/loose', { recursive: true });
    writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');
  },
};

rmSync('dist', { recursive: true, force: true });

export default BUILDS.flatMap(([formats, files], row) =>
  formats.split(' ').map((format) => ({
    input: files.split(' ').map((file) => `src/entries/${file}`),
    external: ['vitest', './engine.js', /^node:/, 'magic-string', 'picocolors', 'cross-spawn', 'fast-wrap-ansi'],
    platform: 'browser',
    checks: { pluginTimings: false },
    plugins: row === 0 ? [licences, declarations] : [],
    transform: {
      target: 'es2023',
      define: {
        ...(format === 'cjs' && { 'import.meta.url': '__filename' }),
        // The bundled libraries ask for this, and a browser has no `process`. Elsewhere it must stay the user's.
        'process.env.NODE_ENV': row === 0 ? '"production"' : 'process.env.NODE_ENV',
      },
    },
    output: {
      dir: `dist/${format}`,
      format,
      exports: 'named',
      strict: format === 'cjs',
      comments: false,
      topLevelVar: true,
      chunkFileNames: 'shared-[hash].js',
      // Many small chunks would add files to the package, and save no time.
      ...(files === 'cli.ts' && {
        codeSplitting: {
          groups: [
            {
              name: 'shared',
              test: /src.(?:platform.support|platform.host.(?:node|worker|fs|libraries.require)|cli.command|cli.terminal.text)/,
            },
          ],
        },
      }),
    },
  })),
);
