import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { exec, fixture, Project } from '../runners/project.js';

const program = (host, name) => join(inject('base'), host, 'node_modules/.bin', name);
const CARD = 'export class Card { private pin = 1; holder = "ann" }';
const ORDER = '"createdAt": <date>,\n  "dueAt": 2024-02-29T00:00:00.000Z,\n  "id": "<uuid 1>",\n';

test.each([
  ['22', 'others'],
  ['24', 'newer'],
])("Node %s's own runner writes, passes, and fails on a changed date", async (version, host) => {
  const project = new Project({ runner: 'node', host }, { 'a.test.js': fixture('nodeTest.js') });
  const run = (flags, env) =>
    exec(
      program(host, 'node'),
      ['--import', 'snapsieve/node', '--test', '--test-reporter=tap', ...flags],
      project.folder,
      env,
    );
  expect((await exec(program(host, 'node'), ['-v'], project.folder)).output).toContain(`v${version}.`);
  for (const flags of [['--test-update-snapshots'], []]) {
    const { status, output } = await run(flags);
    expect(status, output).toBe(0);
    expect(output).toContain(`# pass ${version === '22' ? 4 : 8}`);
  }
  expect(project.read('a.test.js.snapshot')).toContain(`Order {\n  ${ORDER}}`);
  expect(project.read('a.test.js.snapshot')).toContain('\n"text"\n');
  expect(project.read('out.txt')).toBe('"<uuid 1>" 2024-02-29T00:00:00.000Z\n');
  expect((await run([], { REGRESSION: '1' })).output).toContain('# fail 2');
});

test.runIf(process.version.startsWith('v20.'))('Node 20 is told what it lacks', async () => {
  const { output } = await exec(
    process.execPath,
    ['--import', 'snapsieve/node', '-e', ''],
    new Project({ runner: 'node' }).folder,
  );
  expect(output).toContain('snapsieve/node needs Node 22.14 or later, and this is v20.');
});

test('Bun writes, passes, and fails on a changed date', async () => {
  const files = {
    'a.test.ts': fixture('typescript/bun.ts'),
    'card.ts': CARD,
    'bunfig.toml': '[test]\npreload = ["snapsieve/jest/strict"]\n',
  };
  const project = new Project({ runner: 'bun', host: 'others' }, files);
  const run = (env) => exec(program('others', 'bun'), ['test'], project.folder, { DO_NOT_TRACK: '1', ...env });
  for (const env of [{}, { CI: 'true' }]) {
    const { status, output } = await run(env);
    expect(status, output).toBe(0);
    expect(output).toContain('3 pass');
    expect(output).not.toContain('snapsieve:');
  }
  expect(project.read('__snapshots__/a.test.ts.snap')).toContain(
    `Order {\n  "count": 1,\n  ${ORDER}  "tags": Set {\n    "a",`,
  );
  expect((await run({ REGRESSION: '1' })).output).toContain('1 fail');
});

test.each([
  ['deno', ['run', '--allow-all', 'a.ts'], 'a.ts'],
  ['rstest', ['run', '--globals'], 'a.test.ts'],
])('in %s an instance prints, with its private member hidden or one warning', async (name, args, file) => {
  const code = `import { format, reset, strict } from 'snapsieve';
${CARD}
const show = () => console.log(format([new Card(), new Card()], reset, strict));
globalThis.test ? globalThis.test('a', show) : show();`;
  const project = new Project({ runner: name, host: 'others' }, { [file]: code });
  project.write('package.json', JSON.stringify({ type: 'module', dependencies: { snapsieve: '*' } }));
  const { status, output } = await exec(program('others', name), args, project.folder, { DENO_NO_UPDATE_CHECK: '1' });
  expect(status, output).toBe(0);
  expect(output).toContain('"holder": "ann"');
  expect(output.match(/snapsieve: /g) ?? []).toHaveLength(Number(output.includes('"pin"')));
});
