// The whole story with real runners: a feature touches every snapshot and hides regressions. After the update they are
// put back. Then just their tests fail, and all pass once the code is mended, with no second update.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { withExact } from '../../runners/exactScenarios.js';
import { exec } from '../../runners/project.js';
import { Repository, summaryOf } from '../repository.js';

/** Each has one kind of regression. `v` is 0 before the feature, 1 with it, and 2 with its regressions too. */
const PRODUCT = `const v = Number(process.env.V);
const bug = (right, wrong) => (v === 2 ? wrong : right);
const [ann, shop] = [crypto.randomUUID(), crypto.randomUUID()];
const feature = (more) => ({ ...(v > 0 && { accountId: shop }), note: 'say "hi" \`\${x}\` \\\\\\nagain', ...more });
const h = (type, ...children) => ({ $$typeof: Symbol.for('react.test.json'), type, props: {}, children });
const cases = {
  steady: feature({}),
  added: feature(bug({}, { debug: 'on' })),
  removed: feature(bug({ tax: [1, 2] }, {})),
  changed: feature({ total: bug(3, 4) }),
  words: feature({ mail: 'Dear Ann,\\nyour link lasts ' + bug(7, 1) + ' days.' }),
  renamed: feature({ [bug('name', 'title')]: 'Green tea' }),
  reordered: feature({ rows: bug(['a', 'b', 'c'], ['c', 'b', 'a']).map((sku) => feature({ sku })) }),
  wrapped: feature({ view: h('li', ...bug((all) => all, (all) => [h('div', ...all)])([h('b', 'Tea'), h('i', 'green')])) }),
  relinked: feature({ comment: { authorId: bug(ann, shop) }, requesterId: ann }),
};`;
const NAMES = [...PRODUCT.matchAll(/^ {2}(\w+):/gm)].map(([, name]) => name);
const BROKEN = NAMES.filter((name) => name !== 'steady');
const KINDS = [
  'added debug',
  'changed mail',
  'changed total',
  'relinked authorId',
  'removed tax',
  'renamed name → title',
  'reordered rows',
  'wrapped <div>',
];

const ASSERTIONS = {
  external: (name) => `expect(cases.${name}).toMatchSnapshot()`,
  inline: (name) => `expect(cases.${name}).toMatchInlineSnapshot()`,
  file: (name) => `expect(cases.${name}).toMatchFileSnapshot('out/${name}.txt')`,
  node: (name) => `t.assert.snapshot(cases.${name})`,
  nodeFile: (name) => `t.assert.fileSnapshot(cases.${name}, '${name}.txt')`,
};

const testFile = (kind, head = '') =>
  `${head}${PRODUCT}\n${NAMES.map((name) => `test('${name}', async (${kind.startsWith('node') ? 't' : ''}) => {\n  await ${ASSERTIONS[kind](name)};\n});\n`).join('')}`;

/** @param run gives the names of the tests that fail */
async function story(repository, run, copies) {
  await run(0, true);
  repository.commit();
  const before = repository.files();
  await run(2, true);
  const [updated, changes] = [repository.files(), await repository.changes()];
  expect(summaryOf(changes.slice(0, -1)).sort()).toEqual(KINDS);
  expect(changes.map(({ places }) => places.length / copies)).toEqual([...KINDS.map(() => 1), NAMES.length + 3]);
  await repository.snapsieve(['review', '--accept-only', '']);
  expect(repository.files()).toEqual(before);
  const { status, output } = await repository.put(updated).snapsieve(['review', '--accept-only', changes.at(-1).id]);
  expect(status, output).toBe(0);
  expect([...new Set(await run(2))].sort()).toEqual(BROKEN.toSorted());
  expect(await run(1)).toEqual([]);
}

describe.each([
  ['vitest', 'current', {}],
  ['vitest', 'older', { snapshotFormat: { printBasicPrototype: true, escapeString: true } }],
  ['vitest', 'newer', { snapshotFormat: { singleQuote: true, quoteKeys: false } }],
  ['jest', 'current', {}],
  ['jest', 'older', { snapshotFormat: { indent: 4 } }],
])('%s on the %s host with %j', (runner, host, format) => {
  test('each kind of change is put back', async () => {
    const kinds = runner === 'jest' ? ['external', 'inline'] : ['external', 'inline', 'file'];
    const files = Object.fromEntries(kinds.map((kind) => [`${kind}.test.js`, testFile(kind)]));
    const repository = new Repository({ runner, host, config: { ...withExact({ runner }), ...format } }, files);
    const run = async (V, updates) =>
      (await repository.run(updates ? ['-u'] : [], { V, ...(!updates && { CI: 'true' }) })).failed;
    await story(repository, run, kinds.length);
  });
});

test("Node's runner: each kind of change is put back", async () => {
  const head = "import { test } from 'node:test';\n";
  const repository = new Repository(
    { runner: 'node', host: 'newer' },
    { 'a.test.js': testFile('node', head), 'b.test.js': testFile('nodeFile', head) },
  );
  const run = async (V, updates) => {
    const flags = [
      '--import',
      'snapsieve/node/exact',
      '--test',
      '--test-reporter=tap',
      ...(updates ? ['--test-update-snapshots'] : []),
    ];
    const { output } = await exec(repository.command()[0], flags, repository.folder, { V });
    return [...output.matchAll(/^not ok \d+ - (.*)/gm)].map(([, name]) => name);
  };
  await story(repository, run, 2);
});

const TITLES = ['b 10', 'b 9', 'B', 'a "q" `t` \\ é', '_', 'line\nbreak'];

test.each([
  ['vitest', 'current', ['vitest/vitest.mjs', 'run', '-u', '--globals']],
  ['jest', 'current', ['jest/bin/jest.js', '-u']],
  ['node', 'newer', ['', '--test', '--test-update-snapshots']],
  ['bun', 'others', ['', 'test', '-u']],
])(
  "%s: a deleted snapshot returns in the runner's own order, and a new or moved one goes",
  async (runner, host, [main, ...args]) => {
    const repository = new Repository({ runner, host });
    const record = async (titles, more = {}) => {
      const head =
        { node: "import { test } from 'node:test';", bun: "import { test, expect } from 'bun:test';" }[runner] ?? '';
      const call = (value) =>
        runner === 'node' ? `(t) => t.assert.snapshot(${value})` : `() => expect(${value}).toMatchSnapshot()`;
      const line = (title) =>
        `test(${JSON.stringify(title)}, ${call(JSON.stringify({ [title.replace('renamed ', '')]: [title.replace('renamed ', '')], ...more }))});`;
      repository.write('a.test.js', [head, ...titles.map(line)].join('\n'));
      const program = runner === 'bun' ? join(repository.modules, '.bin/bun') : repository.command()[0];
      const { status, output } = await exec(
        program,
        [...(main ? [join(repository.modules, main)] : []), ...args],
        repository.folder,
      );
      expect(status, output).toBe(0);
      return Object.entries(repository.files()).find(([name]) => /\.snap/.test(name));
    };
    const [name, meant] = await record(TITLES, { z: 1 });
    await record(TITLES);
    repository.commit();
    await record(['new', TITLES[0], `renamed ${TITLES[2]}`, TITLES[4]], { z: 1 });
    const changes = await repository.changes();
    expect(changes.map(({ kind }) => kind)).toEqual(['deleted', 'new', 'moved', 'added']);
    await repository.snapsieve(['review', '--accept-only', changes[3].id]);
    const withoutFeature = (text) => text.replace(/,?\n {2}"z": 1/g, '');
    expect(withoutFeature(repository.read(name))).toBe(withoutFeature(meant));
    expect(repository.read(name).match(/"z"/g)).toHaveLength(3);
  },
);
