import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject } from 'vitest';
import { withExact } from '../../runners/exactScenarios.js';
import { fixture, Project } from '../../runners/project.js';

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
  expect(advice[0]).toContain("mask('took')");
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
  expect(project.read('a.test.js')).toMatch(
    /^\/\/ The first line stays first.\n(?:import|const) \{ mask, scrub, sieve \}/,
  );
  expect(project.read('a.test.js')).toContain(
    "expect(sieve(load(), mask('took'))).toMatchSnapshot();\n  expect({ steady: 1 })",
  );
  expect(project.read(stored)).toContain(obsolete);
  expect(project.read(stored)).not.toContain('<uuid');
  expect((await harmless(project, ['--write', '--vary', 'rerun'])).status).toBe(0);
  expect((await project.run([], { CI: 'true' })).passed).toEqual(passed);
  expect((await project.run([], { CI: 'true', TOTAL: '4' })).failed).toEqual(passed);
}
