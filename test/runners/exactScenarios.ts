import { resolve } from 'node:path';
import { expect } from 'vitest';
import { exec, fixture, Project, setupKeyOf } from './project.js';
import { selfChecking } from './scenarios.js';

export const withExact = ({ runner }) => ({ [setupKeyOf(runner)]: [`snapsieve/${runner}/exact`] });

const asModule = (runner, code) =>
  runner === 'jest' ? code.replace(/^export const (\w+)/gm, 'const $1 = exports.$1') : code;

function turnOn(project) {
  const file = project.runner === 'jest' ? 'jest.config.json' : 'vitest.config.js';
  project.write(file, project.read(file).replace('[]', `["snapsieve/${project.runner}/exact"]`));
}

/** What the runner alone has recorded passes under `exact`, and a changed time or id then fails. */
export async function adoption(options) {
  const file = `import { all, values } from './values.js';
values.forEach((value, at) => test('external\\n' + at, () => {
  expect(value).toMatchSnapshot();
  expect(value.slice(3)).toMatchSnapshot('hint');
}));
test('inline', () => {
  expect(all).toMatchInlineSnapshot();
});
test('file', async () => {
  await expect(all).toMatchFileSnapshot?.('all.txt');
  await expect(JSON.stringify(all)).toMatchFileSnapshot?.('all.json');
  expect(() => { throw new Error(JSON.stringify(all)); }).toThrowErrorMatchingSnapshot();
});`;
  const values = asModule(options.runner, fixture('adoption.js'));
  const config = { [setupKeyOf(options.runner)]: [] };
  const project = new Project({ ...options, config }, { 'a.test.js': file, 'values.js': values });
  const { passed } = await project.run();
  expect(passed).toHaveLength(42);
  turnOn(project);
  const adopted = await project.run([], { CI: 'true' });
  expect(adopted.passed, adopted.output).toEqual(passed);
  project.write('values.js', project.read('values.js').replace('count = 0', 'count = 1000'));
  expect((await project.run([], { CI: 'true' })).passed).toEqual([]);
}

/** What a file imports decides, through aliases too, and an assertion's snapshot vouches for it alone. */
export async function evidenceIsLocal(options) {
  const { runner } = options;
  const id = "['3d6f0a85', 'c2e9', '4b17', '9a4c', 'e81b5d7f2063'].join('-')";
  const files = {
    'lib/index.js': asModule(runner, "import './deep.js';\nexport const n = 1;"),
    'lib/deep.js': "void '3d6f0a85-c2e9-4b17-9a4c-e81b5d7f2063';",
    'node_modules/other/package.json': '{}',
    'node_modules/other/index.js': "void '3d6f0a85-c2e9-4b17-9a4c-e81b5d7f2063';",
    'a.test.js': `import { n } from '@lib/index.js';
test('imported', () => expect(${id}.slice(0, 36 * n)).toMatchSnapshot());`,
    'b.test.js': `import 'other';
import { keep, sieve } from 'snapsieve';
const time = () => new Date(1.9e12 + 4321);
test('not imported', () => expect(${id}).toMatchSnapshot());
test('set clock', () => {
  mocker.useFakeTimers({ now: 1.9e12 });
  expect(time()).toMatchSnapshot();
  expect(time()).toMatchInlineSnapshot();
  mocker.useRealTimers();
});
test('real clock', () => expect(time()).toMatchSnapshot());
test('kept once', () => expect(sieve({ a: time(), b: time() }, keep('a'))).toMatchSnapshot());`,
  };
  const own =
    runner === 'jest'
      ? { moduleNameMapper: { '^@lib/(.*)': '<rootDir>/lib/$1' } }
      : { isolate: false, fileParallelism: false };
  const vite = { resolve: { alias: { '@lib': '/lib' } } };
  const project = new Project({ ...options, vite, config: { ...withExact(options), ...own } }, files);
  expect((await project.run()).failed).toEqual([]);
  const again = await project.run([], { CI: 'true' });
  expect(again.status, again.output).toBe(0);
  const { 'a.test.js.snap': a, 'b.test.js.snap': b } = project.takeSnapshots();
  expect(a).toContain('"3d6f0a85-');
  expect(b).toContain('[`not imported 1`] = `"<uuid>"`');
  expect(b).toContain('[`set clock 1`] = `2030-');
  expect(b).toContain('[`real clock 1`] = `<date>`');
  expect(b).toContain('"b": <date>');
}

/** It wins over the other sets, whichever entry loads first. */
export function exactWins(options) {
  const entries = ['exact', 'strict'].map((set) => `snapsieve/${options.runner}/${set}`);
  const config = { ...options.config, [setupKeyOf(options.runner)]: [...entries, `snapsieve/${options.runner}`] };
  const file = `import { omit } from 'snapsieve';
import { overrideRules } from 'snapsieve/RUNNER/exact';
test('a', () => {
  overrideRules(omit('a'));
  expect([{ a: 1 }, crypto.randomUUID(), '2027-02-10T09:21Z']).toMatchInlineSnapshot(\`
    [
      {},
      "<uuid>",
      "2027-02-10T09:21Z",
    ]
  \`);
});`;
  return selfChecking({ ...options, config }, [], { 'a.test.js': file });
}

/** A class from a package's compiled output prints as from its source. */
export async function compiledClasses(options) {
  const source = 'export class Cart { total = 1; private events = [2]; protected owner = 3; get size() { return 4; } }';
  const ways = {
    mapped: ['--sourceMap'],
    inline: ['--inlineSourceMap', '--inlineSources'],
    declared: ['--declaration'],
  };
  const file = `${Object.keys(ways)
    .map((way) => `import { Cart as ${way} } from './${way}/cart.js';`)
    .join('\n')}
for (const Cart of [${Object.keys(ways)}]) test('a', () => expect(new Cart()).toHaveVisibleMembers(['size', 'total']));`;
  const project = new Project({ ...options, config: withExact(options) }, { 'a.test.js': file, 'cart.ts': source });
  const common = [
    'cart.ts',
    '--noCheck',
    '--types',
    'none',
    '--target',
    'es2022',
    '--module',
    options.runner === 'jest' ? 'commonjs' : 'es2022',
  ];
  const tsc = resolve('node_modules/typescript/bin/tsc');
  await Promise.all(
    Object.entries(ways).map(([way, flags]) =>
      exec(process.execPath, [tsc, ...common, '--outDir', way, ...flags], project.folder),
    ),
  );
  const { passed, output } = await project.run();
  expect(passed, output).toHaveLength(3);
}

/** Constants count wherever a runner takes them from, whichever tests ran before. */
export async function evidenceIsWhole(options) {
  const { runner } = options;
  const constant = (n) => `${n}d6f0a85-c2e9-4b17-9a4c-e81b5d7f2063 at 2027-0${n}-10T09:2${n}:07.31${n}Z`;
  const module = (n) => asModule(runner, `export const value = '${constant(n)}';`);
  const load = runner === 'jest' ? 'require' : 'await import';
  const kept = (value) => `expect(format(${value})).toMatch(/^"\\dd6f[^<]+Z"$/)`;
  const files = {
    'api.js': asModule(runner, 'export const value = 1;'),
    '__mocks__/api.js': module(1),
    'node_modules/pay/package.json': '{}',
    'node_modules/pay/index.js': '',
    '__mocks__/pay.js': module(2),
    'lib/outer.js': asModule(runner, "import { value as inner } from '@lib/inner.js';\nexport const value = inner;"),
    'lib/inner.js': module(3),
    'before.js': `globalThis.seed = '${constant(4)}';`,
    'after.js': `import { value } from './shared.js';\nglobalThis.later = value;`,
    'shared.js': module(5),
    'clock.js': "globalThis.setClock = () => mocker.setSystemTime(new Date('2026-08-31T17:03:22.481Z'));",
    'a.test.js': `import { format } from 'snapsieve';
mocker.mock('./api.js');
mocker.mock('pay');
import { value } from './api.js';
import { value as paid } from 'pay';
test('mocks', () => [value, paid].forEach((own) => ${kept('own')}));
test('lazy', async () => ${kept(`(${load}('@lib/outer.js')).value`)});
test('setup files', () => [seed, later].forEach((own) => ${kept('own')}));
test('noise', () => expect(format(crypto.randomUUID())).toBe('"<uuid>"'));
test('clock', () => {
  mocker.useFakeTimers();
  setClock();
  expect(format(new Date(Date.now() + 77_001))).toMatch(/^2026-08-31T17:04:39.482Z$/);
  mocker.useRealTimers();
});`,
    'b.test.js': `import { format } from 'snapsieve';
test('elsewhere', () => expect(format(${JSON.stringify(constant(3).slice(0, 36).split('-'))}.join('-'))).toBe('"<uuid>"'));`,
    ...(runner === 'vitest' && {
      'seed.sql': constant(6),
      'data/one.js': module(7),
      'c.test.js': `import './formats.js';
import sql from './seed.sql?raw';
const all = import.meta.glob('./data/*.js', { eager: true });
test('raw', () => ${kept('sql')});
test('glob', () => ${kept('Object.values(all)[0].value')});`,
      'formats.js': "import { format } from 'snapsieve';\nglobalThis.format = format;",
    }),
  };
  const config = {
    [setupKeyOf(runner)]: ['./before.js', `snapsieve/${runner}/exact`, './after.js', './clock.js'],
    ...(runner === 'jest' && { moduleNameMapper: { '^@lib/(.*)': '<rootDir>/lib/$1' } }),
  };
  const project = new Project({ ...options, vite: { resolve: { alias: { '@lib': '/lib' } } }, config }, files);
  for (const args of [[], ['-t', 'lazy']]) {
    const { status, output, passed } = await project.run(args);
    expect([status, passed.includes('lazy')], output).toEqual([0, true]);
  }
}
