import { expect, test } from 'vitest';
import { exactProject, harmless } from './scenarios.js';
import { Project } from '../../runners/project.js';
import { FLAKY, HELPERS, TO_DECLINE } from './flakyProjects.js';

const QUICK = ['--write', '--vary', 'rerun'];

test('it mends the flaky projects that a rule can, and blinds none', { timeout: 600_000 }, async () => {
  const files = Object.entries(FLAKY).map(([name, value]) => [
    `${name}/a.test.js`,
    `${HELPERS}\nconst make = () => ${value};\n${['a', 'b', 'c']
      .slice(0, value.includes('count') ? 3 : 1)
      .map((title) => `test('${name} ${title}', () => {\n  expect(make()).toMatchSnapshot();\n});\n`)
      .join('')}`,
  ]);
  const project = exactProject({ runner: 'jest' }, Object.fromEntries(files));
  await project.run();
  const { findings, output } = await project.check(['--write', '--json', '--seed', '1']);
  const namesOf = (titles) => [...new Set(titles.map((title) => title.split(' ')[0]))].sort();
  const declined = namesOf(findings.map(({ test }) => test));
  expect(declined, output).toEqual(TO_DECLINE);
  const mended = Object.keys(FLAKY)
    .filter((name) => !declined.includes(name))
    .sort();
  for (let seed = 0; seed < 10; seed++) {
    const { failed } = await project.run(['--randomize', `--seed=${seed}`], { CI: 'true' });
    expect(namesOf(failed).filter((name) => mended.includes(name))).toEqual([]);
  }
  const blinded = namesOf((await project.run([], { CI: 'true', BUG: '1' })).passed);
  expect(blinded).toEqual([]);
  expect(mended).toHaveLength(32);
  expect(project.read('internals/a.test.js')).toContain("sieve(make(), omit('engine'))");
  for (const name of ['hexToken', 'commitHash', 'podName', 'wordId', 'seed', 'counterId', 'autoIncrement'])
    expect(project.read(`${name}/a.test.js`), name).toContain('numbered: true');
});

test('a snapshot that also fails for a bug goes on failing', async () => {
  const names = [
    'duration',
    'durationInText',
    'linkedToken',
    'tagOrder',
    'rowOrder',
    'htmlText',
    'internals',
    'floatDrift',
  ];
  const file = names.map((name) => `test('${name}', () => expect(${FLAKY[name]}).toMatchSnapshot());`).join('\n');
  const project = exactProject({ runner: 'jest' }, { 'a.test.js': `${HELPERS}\n${file}` });
  await project.run();
  const stored = project.read('__snapshots__/a.test.js.snap');
  const { status, findings, output } = await project.check([...QUICK, '--json'], { BUG: '1' });
  expect(
    findings.map(({ kind, test }) => `${kind} ${test}`),
    output,
  ).toEqual(names.map((name) => `unchecked ${name}`));
  expect([status, project.read('__snapshots__/a.test.js.snap')]).toEqual([2, stored]);
});

test('one rule for many snapshots is a line for the setup file, and no edit', async () => {
  const file =
    "for (let n = 0; n < 70; n++) test('case ' + n, () => expect({ n, seed: Math.floor(Math.random() * 1e9) }).toMatchSnapshot());";
  const { status, output } = await harmless(exactProject({ runner: 'jest' }, { 'a.test.js': file }), QUICK);
  expect(output.match(/configure\(mask.*/g)).toEqual(["configure(mask('seed', { as: 'seed', numbered: true }));"]);
  expect(status).toBe(1);
});

test("an edit keeps the file's own style, extends what is there, and avoids a name that is taken", async () => {
  const before = [
    '\uFEFF// A comment.',
    'import { omit, sieve } from "snapsieve" // Rules.',
    'const mask: number = 1',
    'const view = () => <b>{mask}</b>',
    'test("a", () => {',
    '\tconst value = { "it\'s `${x}`": Math.random(), mask, view }',
    '\texpect(sieve(value, omit("view")) /* here */).toMatchInlineSnapshot()',
    '})',
    '',
  ];
  const project = exactProject({ runner: 'vitest' }, { 'a.test.tsx': before.join('\r\n') });
  const { status, output } = await project.check(QUICK);
  expect(status, output).toBe(0);
  expect(project.read('a.test.tsx').split('\r\n')).toEqual([
    before[0],
    'import { omit, sieve, mask as maskRule } from "snapsieve" // Rules.',
    ...before.slice(2, 6),
    '\texpect(sieve(value, omit("view"), maskRule("$[\\"it\'s `${x}`\\"]")) /* here */).toMatchInlineSnapshot(`',
    '\t\t{',
    '\t\t  "it\'s \\`\\${x}\\`": <number>,',
    '\t\t  "mask": 1,',
    '\t\t}',
    '\t`)',
    ...before.slice(7),
  ]);
});

test('it mends an attribute and a text inside the DOM', async () => {
  const file = `test('a', () => {
  const code = () => Math.floor(1e8 + Math.random() * 1e8);
  document.body.innerHTML = '<form data-ref="' + code() + '"><p>Order ' + code() + ' is ' + (process.env.STATE ?? 'paid') + '</p></form>';
  expect(document.body).toMatchSnapshot();
});`;
  const project = exactProject({ runner: 'jest', config: { testEnvironment: 'jsdom' } }, { 'a.test.js': file });
  await project.run();
  const { status, output } = await project.check(QUICK);
  expect(status, output).toBe(0);
  expect((await project.run([], { CI: 'true' })).passed).toEqual(['a']);
  expect((await project.run([], { CI: 'true', STATE: 'open' })).failed).toEqual(['a']);
});

test('under strict, a value that is masked for nothing gets a keep', async () => {
  const file = "test('a', () => expect({ due: new Date('2027-02-10T09:21Z'), at: new Date() }).toMatchSnapshot());";
  const project = new Project(
    { runner: 'jest', config: { setupFilesAfterEnv: ['snapsieve/jest/strict'] } },
    { 'a.test.js': file },
  );
  await project.run();
  expect((await project.check(['--write', '--vary', 'clock', '--fail-on', 'masked'])).status).toBe(0);
  expect(project.read('a.test.js')).toContain("keep('$.due')");
  expect(project.read('__snapshots__/a.test.js.snap')).toContain('"at": <date>,\n  "due": 2027-02-10T09:21:00.000Z');
});

test.each([
  [
    'still varies',
    "test('a', () => expect({ took: Math.random(), ...(/sieve[(]/.test(own()) && { [Math.random()]: 1 }) }).toMatchSnapshot());",
    'still varied',
  ],
  [
    'covers a steady case too',
    "for (const took of [1, Math.random()]) test('a' + (took === 1), () => expect({ took }).toMatchSnapshot());",
    'changed a steady snapshot too',
  ],
])('an edit that %s is taken back', async (_, test, why) => {
  const file = `const own = () => require('node:fs').readFileSync(__filename, 'utf8');\n${test}`;
  const { status, output } = await harmless(exactProject({ runner: 'jest' }, { 'a.test.js': file }), QUICK);
  expect(output).toContain(`took its edit back, since ${why === 'still varied' ? 'the snapshot' : 'it'} ${why}`);
  expect(status).toBe(1);
});

test('a file that is edited meanwhile is left alone', async () => {
  const file =
    "test('a', () => {\n  require('node:fs').appendFileSync(__filename, '//');\n  expect({ took: Math.random() }).toMatchSnapshot();\n});\n";
  const project = exactProject({ runner: 'jest' }, { 'a.test.js': file });
  expect((await project.check(QUICK)).output).toContain('a.test.js was edited meanwhile');
  expect(project.read('a.test.js').replace(/\/+$/, '')).toBe(file);
});
