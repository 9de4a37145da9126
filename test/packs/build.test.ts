import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { expect, test } from 'vitest';
import { format, formatText, presets, reset, strict } from '../../src/entries/index.js';
import { seeded, textFrom } from '../support/seeded.js';

const print = (text) => formatText(text, reset, strict, presets.build);
const HEX = '0123456789abcdef';

async function bundle(salt, imported) {
  const root = mkdtempSync(join(tmpdir(), 'bundle-'));
  const files = {
    'main.js': `import('./${imported}.js'); import('./help.js');`,
    'cart.js': 'console.log(1)',
    'shop.js': 'console.log(1)',
    'help.js': 'console.log(2)',
  };
  for (const [name, code] of Object.entries(files)) writeFileSync(join(root, name), code);
  const plugins = [{ name: 'salt', augmentChunkHash: () => salt }];
  const { output } = await build({
    root,
    plugins,
    logLevel: 'silent',
    build: { write: false, modulePreload: false, rollupOptions: { input: join(root, 'main.js') } },
  });
  rmSync(root, { recursive: true });
  return Object.fromEntries(output.map(({ fileName, code }) => [fileName, code.match(/import\(.*?\)/g)]));
}

test('a Vite bundle is steady when only its hashes change, and not when it imports another chunk', async () => {
  const bundles = await Promise.all([bundle('a', 'cart'), bundle('b', 'cart'), bundle('a', 'shop')]);
  expect(Object.keys(bundles[0])).not.toEqual(Object.keys(bundles[1]));
  const [one, again, other] = bundles.map((value) => format(value, reset, strict, presets.build));
  expect(again).toBe(one);
  expect(one).toMatch(/"assets\/cart-<hash 1>\.js"[^]*\.\/cart-<hash 1>\.js/);
  expect(other).not.toBe(one);
});

test("Rollup's hashes are taken for words less than twice in 10,000, and hex ones never", () => {
  const random = seeded(1);
  const missed = (count, make) =>
    print(Array.from({ length: count }, make).join(' '))
      .split(/ (?=a)/)
      .filter((name) => !name.includes('<hash'));
  const base64 = `${HEX}ghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-_`;
  expect(missed(100_000, () => `a-${textFrom(random, base64, 8)}.js`).length).toBeLessThan(20);
  expect(missed(2000, () => `a.${textFrom(random, HEX, 20)}.chunk.css`)).toEqual([]);
});

const SHA = textFrom(seeded(2), HEX, 64);

test.each([
  ['chunk-ABCD2345.js.map main.3f2a1b9c.js', 'chunk-<hash 1>.js.map main.<hash 2>.js'],
  ['/static/0b9f6c1e3d2a4c5b8e7f.png', '/static/<hash 1>.png'],
  [`${SHA}.zip asset.${SHA} sha256 ${'a1'.repeat(32)}`, `<hash 1>.zip asset.<hash 1> sha256 ${'a1'.repeat(32)}`],
  [`${process.cwd()}/node_modules/.pnpm/x@2.0.0_y@5.1.0/node_modules/x/a.js`, '<node_modules>/x/a.js'],
  ['at f (/srv/node_modules/x/a.js:1:2)', 'at f (<node_modules>/x/a.js:1:2)'],
  ['file=../../node_modules/y/node_modules/@s/x/a.js', 'file=<node_modules>/@s/x/a.js'],
  ['file:///srv/node_modules/x C:\\srv\\node_modules\\x', 'file://<node_modules>/x <node_modules>\\x'],
])('%s prints as %s', (text, printed) => expect(print(text)).toBe(printed));

test.each([
  ...[
    'user-settings.js',
    'react-markdown.js',
    'jquery.validate.js',
    'my-function.js',
    'app-Checkout.js',
    'vue-useStore.js',
  ],
  ...[
    'my-app-util.js',
    'core-polyfill.js',
    'page-template.html',
    'backup-20240101.json',
    'cart-DeyLqWik',
    '**/node_modules/**',
    'my_node_modules/x',
  ],
  ...[
    'date-provider.js',
    'api-handlers.js',
    'site-manifest.json',
    'main-renderer.js',
    'app-services.js',
    'ui-elements.css',
    'user-database.js',
  ],
])('%s stays', (text) => expect(print(text)).toBe(text));
