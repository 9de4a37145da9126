import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, onTestFinished, test, vi } from 'vitest';
import { withExact } from '../runners/exactScenarios.js';
import { cleanEnv, exec, fixture, Project } from '../runners/project.js';
import { selfChecking } from '../runners/scenarios.js';

const program = (host, name) => join(inject('base'), host, 'node_modules/.bin', name);

test.each(['others', 'newer'])("Node's runner on the %s host adopts exact, and knows its mock timers", async (host) => {
  const file = `import { test } from 'node:test';
import { all, values } from './values.js';
values.forEach((value, at) => test('case ' + at, async (t) => {
  t.assert.snapshot(JSON.stringify(value));
  await t.test('inner', (inner) => inner.assert.snapshot(JSON.stringify(value.slice(3))));
}));
test('file', (t) => t.assert.fileSnapshot(JSON.stringify(all), 'all.json'));`;
  const mocked = `import { test } from 'node:test';
test('mocked', (t) => {
  t.mock.timers.enable({ apis: ['Date'], now: Date.parse('2027-02-10T09:20Z') });
  t.assert.snapshot([new Date(Date.now() + 1_020_003), crypto.randomUUID()]);
  t.mock.timers.tick(250);
  t.assert.snapshot([new Date(), seed]);
});
test('ticked from the present', (t) => {
  t.mock.timers.enable({ apis: ['Date'], now: Date.now() });
  t.mock.timers.tick(777_777);
  t.assert.snapshot(new Date());
});
test('planned', (t) => { t.plan(2); t.assert.equal(1, 1); t.assert.snapshot(1); });
test('planned by an option', { plan: 1 }, (t) => t.assert.equal(1, 1));`;
  const setup = "import 'snapsieve/node/exact';\nglobalThis.seed = '3d6f0a85-c2e9-4b17-9a4c-e81b5d7f2063';";
  // Node's own serializer is JSON, so the recording is made by one that prints as snapshots do, and masks nothing.
  const plain = `import { snapshot } from 'node:test';
snapshot.setDefaultSnapshotSerializers([(text) => (/fileSnapshotA/.test(new Error().stack) ? text : '"' + text + '"')]);`;
  const files = {
    'a.test.js': file,
    'b.test.js': mocked,
    'values.js': fixture('adoption.js'),
    'plain.js': plain,
    'setup.js': setup,
  };
  const project = new Project({ runner: 'node', host }, files);
  const run = (entry, ...args) => exec(program(host, 'node'), ['--import', entry, '--test', ...args], project.folder);
  await run('./plain.js', '--test-update-snapshots', 'a.test.js');
  await run('./setup.js', '--test-update-snapshots', 'b.test.js');
  const { status, output } = await run('./setup.js');
  expect(status, output).toBe(0);
  expect(project.read('b.test.js.snapshot')).toContain('2027-02-10T09:37:00.003Z,\n  "<uuid>"');
  expect(project.read('b.test.js.snapshot')).toContain('2027-02-10T09:20:00.250Z,\n  "3d6f0a85-');
  expect(project.read('b.test.js.snapshot')).toContain('the present 1`] = `\n<date>');
  project.write('values.js', fixture('adoption.js').replace('count = 0', 'count = 1000'));
  expect((await run('snapsieve/node/exact', '--test-reporter=tap', 'a.test.js')).output).toContain('# pass 0');
});

test('Bun has written evidence, for each file its own', async () => {
  const file = (id, printed) => `import { expect, test } from 'bun:test';
test('a', () => expect(${id}).toMatchInlineSnapshot(\`"${printed}"\`));`;
  const id = '3d6f0a85-c2e9-4b17-9a4c-e81b5d7f2063';
  const computed = `${JSON.stringify(id.split('-'))}.join('-')`;
  const project = new Project(
    { runner: 'bun', host: 'others' },
    {
      'a.test.ts': file(`'${id}'`, id),
      'b.test.ts': file(computed, '<uuid>'),
      'bunfig.toml': '[test]\npreload = ["snapsieve/jest/exact"]\n',
    },
  );
  const { output } = await exec(program('others', 'bun'), ['test'], project.folder, { DO_NOT_TRACK: '1' });
  expect(output).toContain('2 pass');
});

test("React 19's elements print as JSX under Jest 29", async () => {
  const file = `const { createElement: h, Fragment } = require('./react');
const Card = () => null;
test('a', () => expect([h('b', { title: 'x' }), h(Card, { icon: h(Fragment, null, h('i')) })]).toMatchSnapshot());`;
  const [older, current] = await Promise.all(
    ['older', 'current'].map(async (host) => {
      const options = { runner: 'jest', host };
      const project = new Project({ ...options, config: withExact(options) }, { 'a.test.js': file });
      cpSync('node_modules/react', join(project.folder, 'react'), { recursive: true });
      await project.run();
      return project.read('__snapshots__/a.test.js.snap').replace(/.*/, '');
    }),
  );
  expect(older).toContain('<b\n    title="x"\n  />');
  expect(older).toBe(current);
});

test('seeded faker and UUID v5 pass unchanged', async () => {
  const file = `import { faker } from '@faker-js/faker/locale/en';
import { v5 } from 'uuid';
faker.seed(3);
const row = () => ({ id: faker.string.uuid(), key: v5(faker.word.noun(), v5.URL), userId: faker.string.nanoid(), at: faker.date.soon({ refDate: 1.9e12 }) });
test('a', () => expect(Array.from({ length: 20 }, row)).toMatchSnapshot());`;
  const { project } = await selfChecking({ runner: 'vitest', config: { setupFiles: [] } }, [], { 'a.test.js': file });
  project.write('a.test.js', `import 'snapsieve/vitest/exact';\n${file}`);
  expect((await project.run([], { CI: 'true' })).passed).toEqual(['a']);
});

test('a fixture edited in watch mode is read again, through the real fs', async () => {
  const file = `import { format } from 'snapsieve';
import './fixture.js';
test('a', () => {
  const spy = vi.spyOn(process.getBuiltinModule('node:fs'), 'readFileSync').mockReturnValue('');
  const text = format(new Date(1.9e12 + 4321));
  spy.mockRestore();
  console.log('SAW', text);
});`;
  const config = { ...withExact({ runner: 'vitest' }), isolate: false };
  const project = new Project({ runner: 'vitest', config }, { 'a.test.js': file, 'fixture.js': '' });
  const [command, ...args] = project.command();
  const child = spawn(command, [...args, '--watch'], { cwd: project.folder, env: cleanEnv({ NO_COLOR: '1' }) });
  onTestFinished(() => (child.kill(), once(child, 'close')));
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  await vi.waitFor(() => expect(output).toMatch(/SAW <date>\n[^]*Waiting for file changes/), 60_000);
  project.write('fixture.js', `void ${1.9e12 + 4321};`);
  await vi.waitFor(() => expect(output).toContain('SAW 2030-'), 60_000);
});

/** Sets the real clock of a process, as far as anything in it can tell. */
const MOVE = `const shift = Date.parse(process.env.AT) - Date.now();
const RealDate = Date;
globalThis.Date = new Proxy(Date, { construct: (_, given, target) => Reflect.construct(RealDate, given.length ? given : [RealDate.now()], target) });
const { now } = Date;
Date.now = () => now() + shift;
Object.defineProperty(performance, 'timeOrigin', { value: performance.timeOrigin + shift });`;

const SWEPT = `import { test } from 'node:test';
const [MINUTE, HOUR, DAY] = [6e4, 36e5, 864e5];
const forms = (time) => {
  const [date, text] = [new Date(time), new Date(time).toISOString()];
  const cut = [1000, MINUTE].map((unit) => new Date(time - (time % unit)));
  return [date, ...cut, text, text.slice(0, 19) + 'Z', text.slice(0, 16), date.toUTCString(), { at: time, exp: Math.floor(time / 1000) }];
};
const constants = [new Date(2028, 0, 1), new Date(2028, 0, 15), '2027-12-31T18:25:30.250Z', '2027-12-31T23:59:59.999Z', '2020-06-01T19:00:00Z']
  .map((time) => +new Date(time))
  .flatMap((time) => [time, time + 31 * DAY, time - 5 * HOUR]);
test('constants', (t) => constants.forEach((time) => t.assert.snapshot(forms(time))));
test('the present', (t) => [0, HOUR, -5 * HOUR, DAY, 14 * DAY, -100 * DAY].forEach((ms) => t.assert.snapshot(forms(Date.now() + ms))));`;

test('no snapshot changes as the real clock sweeps over a day and into a new year', async () => {
  const project = new Project({ runner: 'node', host: 'newer' }, { 'a.test.js': SWEPT, 'move.cjs': MOVE });
  const args = ['--require', './move.cjs', '--import', 'snapsieve/node/exact'];
  const runAt = (AT, ...flags) =>
    exec(program('newer', 'node'), [...args, ...flags, 'a.test.js'], project.folder, { AT, TZ: 'UTC' });
  await runAt('2027-11-09T10:37:21.500Z', '--test-update-snapshots');
  const present = project
    .read('a.test.js.snapshot')
    .split('exports[')
    .filter((text) => text.startsWith('`the present'));
  expect(present.join('')).not.toMatch(/20\d\d/);
  const hours = Array.from({ length: 25 }, (_, hour) => Date.parse('2027-12-31T00:00Z') + hour * 3_600_000);
  const moments = [
    ...hours.flatMap((hour, at) => [hour + [-300, 40_000, 900_000][at % 3], hour + 1_529_900]),
    ...['2027-12-31T23:59:59.500Z', '2028-01-01T00:00:30Z', '2028-01-14T23:59:59.800Z', '2027-12-18T00:00:10Z'].map(
      Date.parse,
    ),
  ];
  for (const moment of moments.map((time) => new Date(time).toISOString())) {
    const { status, output } = await runAt(moment);
    expect(status, `${moment}\n${output}`).toBe(0);
  }
});
