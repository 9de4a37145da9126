import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject } from 'vitest';
import { withExact } from '../../runners/exactScenarios.js';
import { exec, fixture, Project } from '../../runners/project.js';

export const STEADY = "test('a', () => expect({ at: new Date(), n: 1 }).toMatchSnapshot());";
export const QUICK = ['--vary', 'rerun'];

/** An environment that has pnpm, Yarn 1, Turborepo, Nx, dotenv and cross-env on its PATH. */
export const withTools = (env = {}) => ({
  TURBO_TELEMETRY_DISABLED: '1',
  ...env,
  PATH: `${join(inject('base'), 'tools/node_modules/.bin')}:${env.PATH ?? process.env.PATH}`,
});

export const isRunning = (pid) =>
  existsSync(`/proc/${pid}`) && !/^State:\s+Z/m.test(readFileSync(`/proc/${pid}/status`, 'utf8'));

export const exactProject = (options, files) =>
  new Project({ ...options, config: { ...withExact(options), ...options.config } }, files);

export const summaryOf = ({ kind, test, path, causes }) => `${kind} ${test} ${path} ${causes}`.trim();

/** Runs the command, and sees that it has changed no file and left none. */
export async function harmless(project, args, env) {
  const TMPDIR = `${project.folder}-tmp`;
  mkdirSync(TMPDIR, { recursive: true });
  const before = project.contents();
  const result = await project.check(args, { TMPDIR, ...env });
  expect(project.contents()).toEqual(before);
  expect(readdirSync(TMPDIR).filter((name) => name !== 'node-compile-cache')).toEqual([]);
  return result;
}

/** Every kind of finding and every cause, and nothing else. */
export async function findsEachCause(options) {
  const project = exactProject(options, { 'a.test.js': fixture('../../cli/check/causes.fixture.js') });
  const { status, output, findings, assertions, version } = await harmless(project, ['--json']);
  expect(findings?.map(summaryOf), output).toEqual([
    'varies rerun $.took rerun',
    'varies order a $.id order',
    'varies order b $.id order',
    'varies host $.line host',
    'varies folders $.depth folders',
    'varies colour $.level colour',
    'varies clock $.footer clock',
    'varies zone and locale $.when zone,locale',
    'varies width $.rule width',
    'masked masked $.id',
    'unused null null',
  ]);
  expect([status, version, assertions]).toEqual([1, 1, 13]);
  const lines = project.read('a.test.js').split('\n');
  for (const { file, line, test } of findings)
    expect([file, lines[line - 1]]).toEqual(['a.test.js', expect.stringContaining(test ?? 'pasword')]);
  const advice = findings.map((finding) => finding.advice);
  expect(advice[0]).toContain("mask('took', { expect: (n) => n >= 0 })");
  expect(advice[1]).toMatch(/scrub\(.*numbered: true/);
  expect(advice[6]).toMatch(/^Set the test's clock[^]*useFakeTimers/);
  expect(advice[7]).toContain('TZ=UTC LC_ALL=');
  expect(advice[8]).toContain('COLUMNS=80');
  expect(advice[10]).toBe("Did you mean 'password'?");
  expect(output).not.toContain('hidden-marker');
}

const FLAKY = `// The first line stays first.
const load = () => ({ total: Number(process.env.TOTAL ?? 3), took: Math.random() });
const check = (value) => expect(value).toMatchSnapshot();
let seed = 7;
const seeded = () => [8, 4, 4, 4, 12].map((length) => Array.from({ length }, () => ((seed = (seed * 48271) % 2147483647) % 16).toString(16)).join('')).join('-');
const id = seeded();

test('external', () => {
  expect(load()).toMatchSnapshot();
  expect({ steady: 1 }).toMatchSnapshot();
});
test('inline', () => {
  expect(load()).toMatchInlineSnapshot();
});
test('promise', () => expect(Promise.resolve(load())).resolves.toMatchSnapshot());
test('helper', () => {
  check(load());
});
test('thrown', () => {
  expect(() => {
    throw new Error('no job ' + Math.floor(1e9 + Math.random() * 1e8) + ' of ' + load().total);
  }).toThrowErrorMatchingSnapshot();
});
test('seeded', () => expect({ id, total: load().total }).toMatchSnapshot());
`;

/** `--write` mends each kind of assertion, keeps what is obsolete, and then has nothing more to do. */
export async function mendsEachKind(options) {
  const file =
    options.runner === 'vitest'
      ? "test('file', async () => {\n  await expect(load()).toMatchFileSnapshot('out.txt');\n});\n"
      : '';
  const project = exactProject(options, { 'a.test.js': FLAKY + file });
  const { passed } = await project.run();
  const [stored, obsolete] = ['__snapshots__/a.test.js.snap', '\nexports[`zz gone 1`] = `1`;\n'];
  project.write(stored, project.read(stored) + obsolete);
  const { status, output } = await project.check(['--write', '--vary', 'order,clock']);
  expect(status, output).toBe(0);
  expect(project.read('a.test.js')).toMatch(/^\/\/ The first line stays first.\n(?:import|const) \{ \w+/);
  expect(project.read('a.test.js')).toContain(
    "\n\noverrideRules(mask('took', { expect: (n) => n >= 0 }));\n\nconst load",
  );
  expect(project.read(stored)).toContain(obsolete);
  expect(project.read(stored)).not.toContain('<uuid');
  expect((await harmless(project, ['--write', '--vary', 'rerun'])).status).toBe(0);
  expect((await project.run([], { CI: 'true' })).passed).toEqual(passed);
  expect((await project.run([], { CI: 'true', TOTAL: '4' })).failed).toEqual(passed);
}

const INVITES = `const DAY = 864e5;
const invite = () => {
  const expiresAt = new Date(Date.now() + (process.env.BUG ? 7 * 36e5 : 7 * DAY));
  return { createdAt: new Date(), expiresAt, cookie: 'a=1; Expires=' + expiresAt.toUTCString(), text: 'Until ' + expiresAt.toISOString().slice(0, 13) };
};
test('member', (t) => SNAP({ expiresAt: invite().expiresAt }));
test('cookie', (t) => {
  SNAP({ cookie: invite().cookie });
});
test('mail', async (t) => {
  await new Promise((resolve) => setTimeout(resolve, 1));
  SNAP(invite().text);
});
test('bystander', (t) => SNAP({ createdAt: invite().createdAt }));
`;

const OWN_CLOCKS = {
  node: "t.mock.timers.enable({ apis: ['Date', 'setTimeout'], now: new Date('2027-03-01T10:00:00Z') }); setTimeout(ring, 50); t.mock.timers.tick(50);",
  other:
    "mocker.useFakeTimers({ now: new Date('2027-03-01T10:00:00Z') }); setTimeout(ring, 50); mocker.advanceTimersByTime(50);",
};

/** A wrong expiry passes at first, and fails once `--write` has set the clock. */
export async function setsTheClock(options) {
  const isNode = options.runner === 'node';
  const own = `test('own', (t) => {
  let rang = false;
  const ring = () => (rang = true);
  ${OWN_CLOCKS[isNode ? 'node' : 'other']}
  SNAP({ rang, at: new Date() });
  ${isNode ? '' : 'mocker.useRealTimers();'}
});
`;
  const forRunner = (code) =>
    isNode
      ? `import { test } from 'node:test';\n\n${code.replaceAll('SNAP(', 't.assert.snapshot(')}`
      : code.replaceAll('(t)', '()').replace(/SNAP\((.*?)\)(\)?;)$/gm, 'expect($1).toMatchSnapshot()$2');
  const files = { 'a.test.js': forRunner(INVITES), 'b.test.js': forRunner(own + INVITES) };
  const script = options.isEsm ? 'NODE_OPTIONS=--experimental-vm-modules jest' : options.runner;
  const scripts = { test: isNode ? 'node --import snapsieve/node/exact --test' : script };
  const project = exactProject({ ...options, scripts }, files);
  const inNode = async (env, ...flags) => {
    const args = ['--import', 'snapsieve/node/exact', '--test', '--test-reporter=tap', ...flags];
    const { output } = await exec(project.command()[0], args, project.folder, env);
    return { failed: [...output.matchAll(/^not ok \d+ - (.*)/gm)].map(([, name]) => name).sort() };
  };
  const run = (env) => (isNode ? inNode(env) : project.run([], { CI: 'true', ...env }));
  await (isNode ? inNode({}, '--test-update-snapshots') : project.run());
  const ownSnapshot = () =>
    /exports\[`own 1`\][^;]*/.exec(project.read(isNode ? 'b.test.js.snapshot' : '__snapshots__/b.test.js.snap'))[0];
  const before = ownSnapshot();
  const { status, output } = await project.check(['--write', '--vary', 'clock', '--fail-on', 'varies,masked']);
  expect(status, output).toBe(0);
  expect(project.read('a.test.js').match(/T12:00:00Z/g), output).toHaveLength(1);
  // Node, and Vitest 3, throw where a test sets a clock on top of the file's. There each test gets its own.
  expect(project.read('b.test.js').match(/T12:00:00Z/g), output).toHaveLength(
    isNode || options.host === 'older' ? 3 : 1,
  );
  expect(ownSnapshot()).toBe(before);
  expect((await run({})).failed).toEqual([]);
  expect((await run({ BUG: '1' })).failed).toEqual(['cookie', 'cookie', 'mail', 'mail', 'member', 'member']);
}
