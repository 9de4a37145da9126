import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import * as api from '../../src/entries/index.js';
import { fixture, Project } from '../runners/project.js';

const PAGES = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)];
const IMPORT = /^import .*\n/gm;

const blocks = PAGES.flatMap((page) =>
  [...readFileSync(page, 'utf8').matchAll(/^```[jt]s\n([^]*?)^```\n(?:\n```text\n([^]*?)\n```)?/gm)].map(
    ([, code, output], at) => ({
      name: `${page.replace(/\W/g, '-')}-${at}`,
      config: /^\/\/ ((vitest|jest)\.config\.js)/.exec(code),
      isSetup: code.startsWith('// setup.js'),
      code,
      output,
    }),
  ),
);

function testFileFor({ code, output }) {
  const imports = (code.match(IMPORT) ?? []).join('');
  const imported = imports.replace(/'.*'/g, '').match(/\w+/g) ?? [];
  const others = Object.keys(api).filter((name) => !imported.includes(name));
  const environment = /\bdocument\.|testing-library/.test(code) ? '// @vitest-' + 'environment jsdom\n' : '';
  const head = `${environment}${imports}import { ${others} } from 'snapsieve';\n`;
  const body = code.replace(IMPORT, '');
  if (body.includes('describe(')) return head + body;
  if (output === undefined) return `${head}test('block', async () => {\n${body}});`;
  return `${head}test('block', async () => {
    let said;
    const console = { log: (text) => (said = text) };
    try {\n${body}} catch (error) { said = error.message; }
    const anywhere = (text) => text.replace(/\\S+\\.test\\.ts:\\d+/g, 'FILE');
    expect(anywhere(said)).toBe(anywhere(${JSON.stringify(output)}));
  });`;
}

test("the docs' code runs, and prints what the docs say", async () => {
  const code = blocks.filter(({ config, isSetup }) => !config && !isSetup);
  expect(code.length).toBeGreaterThan(20);
  const files = Object.fromEntries(code.map((block) => [`${block.name}.test.ts`, testFileFor(block)]));
  const tsconfig = JSON.stringify({ compilerOptions: { target: 'es2022', experimentalDecorators: true } });
  const project = new Project(
    { runner: 'vitest', config: { pool: 'threads', setupFiles: ['snapsieve/vitest/exact'] } },
    { ...files, 'tsconfig.json': tsconfig },
  );
  const { status, output, passed } = await project.run();
  expect(status, output).toBe(0);
  expect(passed.length).toBeGreaterThanOrEqual(code.length);
  // The runner would have filled in an empty inline snapshot.
  for (const [name, text] of Object.entries(files)) expect(project.read(name)).toBe(text);
});

test.each(blocks.filter(({ config }) => config))(
  "the docs' $config.1 sets snapsieve up",
  async ({ code, config: [, file, runner] }) => {
    const project = new Project({ runner }, { 'main.test.js': fixture('main.js'), [file]: code });
    const { status, output } = await project.run(['--config', file, ...(runner === 'vitest' ? ['--globals'] : [])]);
    expect(status, output).toBe(0);
    expect(project.read('__snapshots__/main.test.js.snap')).toContain('"id": "<uuid 1>"');
  },
);

test('the docs have a config for each runner', () => {
  expect(blocks.flatMap(({ config }) => config?.[2] ?? [])).toEqual(['vitest', 'jest']);
});

test("the README's setup file checks an expiry, an error's code and whose id it is", async () => {
  const files = {
    'setup.js': blocks.find(({ isSetup }) => isSetup).code,
    'fixtures.js': 'export const [ann, shop] = [1, 2].map(() => ({ id: crypto.randomUUID() }));',
    'a.test.js': `import { ann } from './fixtures.js';
test('a', () => expect([new Date(Date.now() + 77_000), Object.assign(new Error('no'), { code: 7 }), ann.id]).toMatchSnapshot());`,
  };
  const config = { setupFiles: ['snapsieve/vitest/exact', './setup.js'] };
  const project = new Project({ runner: 'vitest', config }, files);
  await project.run();
  expect(project.read('__snapshots__/a.test.js.snap')).toMatch(/2027-02-10T09:21:17.000Z[^]*"code": 7[^]*"<ann>"/);
});

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const anchorsIn = (file) =>
    [...readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const links = [...readFileSync(page, 'utf8').matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)];
  expect(links).toHaveLength(readFileSync(page, 'utf8').match(/\]\((?!http)/g)?.length ?? 0);
  const broken = links.filter(([, path, anchor]) => {
    const target = path === '' ? page : join(dirname(page), path);
    return !existsSync(target) || (anchor !== undefined && !anchorsIn(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the manual stays under 14,000 words', () => {
  const words = PAGES.flatMap((page) => readFileSync(page, 'utf8').match(/\S+/g));
  expect(words.length).toBeLessThan(14_000);
});
