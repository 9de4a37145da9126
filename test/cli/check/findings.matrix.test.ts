import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, inject, test, vi } from 'vitest';
import {
  exactProject,
  findsEachCause,
  harmless,
  isRunning,
  mendsEachKind,
  QUICK,
  STEADY,
  summaryOf,
} from './scenarios.js';
import { cleanEnv, exec, Project, setupKeyOf } from '../../runners/project.js';
import { ifThorough } from '../../support/thorough.js';

const FLAKY = "test('a', () => expect({ id: crypto.randomUUID(), took: Math.random() }).toMatchSnapshot());";

test.each([
  { runner: 'vitest', host: 'newer', config: { pool: 'vmThreads' } },
  { runner: 'jest', host: 'current' },
  ...ifThorough({ runner: 'vitest', host: 'oldest' }, { runner: 'jest', host: 'older' }),
])('it finds each cause in $runner on the $host host', (options) => findsEachCause({ config: {}, ...options }));

test.each([
  { runner: 'vitest', host: 'oldest' },
  { runner: 'vitest', host: 'current' },
  { runner: 'jest', host: 'older' },
  ...ifThorough({ runner: 'vitest', host: 'newer' }),
])('it mends each kind of assertion in $runner on the $host host', (options) => mendsEachKind(options));

describe.each(['vitest', 'jest'])('%s', (runner) => {
  test('a steady suite is clean after three runs, and a pipe gets no colour', async () => {
    const { status, stdout, output } = await harmless(
      exactProject({ runner }, { 'a.test.js': STEADY }),
      ['--seed', '5'],
      {
        FORCE_COLOR: '1',
      },
    );
    expect(stdout).toBe(
      `Ran: ${runner === 'jest' ? 'jest' : 'vitest run'}\nChecked 1 snapshot in 3 runs: no findings.\nTo repeat: npx snapsieve check --seed 5\n`,
    );
    expect(output.replace(stdout, '')).toBe('Run 1, as it is\nRun 2, as it is\nRun 3, with everything changed\n');
    expect(status).toBe(0);
  });

  test('it works where snapsieve is not set up, keeps the serializers, and then writes nothing', async () => {
    const setup =
      "expect.addSnapshotSerializer({ test: (value) => value instanceof RegExp, print: () => 'a pattern' });";
    const files = {
      'setup.js': setup,
      'a.test.js': `${FLAKY}\ntest('b', () => expect([/a/, new Date(0)]).toMatchSnapshot());`,
    };
    const project = new Project({ runner, config: { [setupKeyOf(runner)]: ['./setup.js'] } }, files);
    await project.run();
    const { findings, output } = await harmless(project, ['--json', '--write', ...QUICK]);
    expect(findings.map(summaryOf), output).toEqual(['varies a $.id rerun', 'varies a $.took rerun']);
    expect(findings[1].advice).toMatch(new RegExp(`snapsieve/${runner}/exact[^]*mask\\('took', `));
  });

  test('it checks several projects of one config, in jsdom too, and passes arguments on as they are', async () => {
    const own = (name, environment) =>
      runner === 'jest'
        ? {
            displayName: name,
            testEnvironment: environment,
            transform: {},
            setupFilesAfterEnv: ['snapsieve/jest/exact'],
          }
        : { test: { name, environment, globals: true, setupFiles: ['snapsieve/vitest/exact'] } };
    const file = `test('year $HOME; "x"', () => expect([typeof window, new Date().getFullYear()]).toMatchSnapshot());\n${FLAKY}`;
    const project = new Project(
      { runner, config: { projects: [own('one', 'node'), own('two', 'jsdom')] } },
      { 'a.test.js': file },
    );
    const { findings, assertions, output } = await project.check([
      '--json',
      '--vary',
      'clock',
      '--',
      '-t',
      'r \\$HOME; "x',
    ]);
    expect(
      findings.map(({ path, causes }) => `${path} ${causes}`),
      output,
    ).toEqual(['$[*] clock', '$[*] clock']);
    expect(assertions).toBe(2);
  });

  test('what fails is unchecked, and no file changes', async () => {
    const files = {
      'stored.test.js':
        "test('stored', () => expect(Number(process.env.BROKEN ?? 1)).toMatchSnapshot());\ntest('gone', () => expect(1).toMatchSnapshot());",
      'hook.test.js': `beforeAll(() => { if (process.env.BROKEN) throw new Error('no'); });\n${STEADY}`,
      'failing.test.js': `test.${runner === 'jest' ? 'failing' : 'fails'}('meant to', () => expect(1).toMatchInlineSnapshot('2'));`,
      'sometimes.test.js':
        "test('sometimes', () => { if (process.env.TZ !== 'Pacific/Marquesas') expect(1).toMatchSnapshot(); });",
    };
    const project = exactProject({ runner }, files);
    await project.run();
    project.write('stored.test.js', files['stored.test.js'].split('\n')[0]);
    project.write('__snapshots__/orphan.test.js.snap', project.read('__snapshots__/hook.test.js.snap'));
    const { status, findings, output } = await harmless(project, ['--json'], { BROKEN: '2' });
    expect(
      findings.map(({ kind, file }) => `${kind} ${file}`),
      output,
    ).toEqual(['hook', 'sometimes', 'stored'].map((name) => `unchecked ${name}.test.js`));
    expect(findings[1].advice).toBe(
      'It was reached 1 time in the run as it is, and 0 in the run with everything changed.',
    );
    expect(status).toBe(2);
  });

  test('a crashed worker is unchecked', async () => {
    const project = exactProject(
      { runner },
      { 'a.test.js': `${STEADY}\ntest('b', () => process.kill(process.pid, 'SIGKILL'));` },
    );
    const { status, findings, output } = await harmless(project, ['--json', ...QUICK]);
    expect([status, findings?.[0].kind], output).toEqual([2, 'unchecked']);
  });

  test('Ctrl-C leaves no process and no file', async () => {
    const file = `${STEADY}
test('hangs', () => new Promise(() => {
  const child = process.getBuiltinModule('node:child_process').spawn('sleep', ['300']);
  process.getBuiltinModule('node:fs').writeFileSync(process.env.PIDS, [process.pid, child.pid].join());
}), 300000);`;
    const project = exactProject({ runner }, { 'a.test.js': file });
    const [before, TMPDIR, PIDS] = [project.contents(), `${project.folder}-tmp`, `${project.folder}-pids`];
    mkdirSync(TMPDIR);
    const child = spawn(...project.checkCommand([]), { cwd: project.folder, env: cleanEnv({ TMPDIR, PIDS }) });
    await vi.waitFor(() => expect(readFileSync(PIDS, 'utf8')).toContain(','), 60_000);
    child.kill('SIGINT');
    expect(await once(child, 'close')).toEqual([130, null]);
    await vi.waitFor(() => expect(readFileSync(PIDS, 'utf8').split(',').filter(isRunning)).toEqual([]));
    // Vitest's own folder has a random name, and outlives a Vitest that is ended early.
    const left = readdirSync(TMPDIR).filter((name) => !/^(?:node-compile-cache|(?!snapsieve)[\w-]{21})$/.test(name));
    expect([project.contents(), left]).toEqual([before, []]);
  });

  test.each([
    [
      'a broken config',
      (project) => project.write(runner === 'jest' ? 'jest.config.json' : 'vitest.config.js', '{ ('),
      'ran no test file',
    ],
    ['no snapshot', (project) => project.write('a.test.js', "test('a', () => {});"), 'took no snapshot'],
    [
      'a file that does not load',
      (project) => project.write('a.test.js', "throw new Error('oh no');"),
      'did not load: oh no',
    ],
  ])('%s gives a message and exit code 2', async (_, spoil, message) => {
    const project = exactProject({ runner }, { 'a.test.js': STEADY });
    spoil(project);
    const { status, output } = await project.check();
    expect(output).toContain(message);
    expect(status).toBe(2);
  });

  test('a shared rule is unused only if no file needs it, and never for a part of the suite', async () => {
    const files = {
      'setup.js': "import { configure, omit } from 'snapsieve';\nconfigure(omit('token'),\n  omit('pasword'));",
      'a.test.js': "test('a', () => expect({ password: 1 }).toMatchSnapshot());",
      'b.test.js': "test('b', () => expect({ token: 1 }).toHideMember('token'));",
    };
    const project = exactProject(
      { runner, config: { [setupKeyOf(runner)]: [`snapsieve/${runner}/exact`, './setup.js'] } },
      files,
    );
    const whole = await project.check(['--json', '--fail-on', 'unused', ...QUICK]);
    expect(whole.findings).toMatchObject([{ kind: 'unused', file: 'setup.js', line: 3, values: ["omit('pasword')"] }]);
    expect(whole.status).toBe(1);
    expect((await project.check(['--json', ...QUICK, '--', 'a.test'])).findings).toEqual([]);
  });
});

test('with no runner it says so', async () => {
  const folder = mkdtempSync(join(inject('base'), 'empty-'));
  const { status, output } = await exec(...new Project({ runner: 'jest' }).checkCommand([]), folder);
  expect([status, output]).toEqual([2, expect.stringContaining('found no test runner here')]);
});

test.each(['others', 'newer'])(
  "Node's runner on the %s host is checked and mended, by its test script",
  async (host) => {
    const file = `import { test } from 'node:test';
test('took', (t) => t.assert.snapshot({ took: Math.random(), id: crypto.randomUUID() }));
test('year', (t) => t.assert.fileSnapshot('© ' + new Date().getFullYear(), 'year.txt'));
`;
    const project = new Project({ runner: 'node', host }, { 'a.test.js': file });
    const flags = ['--import', 'snapsieve/node/exact', '--test'];
    const withScript = (test) => project.write('package.json', JSON.stringify({ type: 'module', scripts: { test } }));
    const args = ['--json', '--vary', 'clock,order'];
    withScript('node --test');
    const alone = await harmless(project, args);
    expect(alone.findings.map(summaryOf), alone.output).toEqual([
      'varies took $.id rerun',
      'varies took $.took rerun',
      'varies year $ clock',
    ]);
    withScript(`node ${flags.join(' ')} "*.test.js"`);
    await exec(project.command()[0], [...flags, '--test-update-snapshots'], project.folder);
    const { findings, output } = await project.check([...args, '--write']);
    expect(findings.map(summaryOf), output).toEqual([]);
    expect(project.read('a.test.js')).toContain('mock.timers.enable(');
    expect((await exec(project.command()[0], flags, project.folder)).status).toBe(0);
  },
);

test.each(['jest -i', 'npm run unit', 'echo "a" && jest'])(
  'the advice to pin a zone keeps %s, and works',
  async (test) => {
    const file = "test('a', () => expect(new Date(0).getHours()).toMatchSnapshot());";
    const project = exactProject({ runner: 'jest' }, { 'a.test.js': file });
    const checkWith = (scripts) => {
      project.write('package.json', JSON.stringify({ scripts: { unit: 'jest', ...scripts } }));
      return project.check(['--json', '--vary', 'zone']);
    };
    const { findings } = await checkWith({ test });
    const advised = JSON.parse(`{${findings[0].advice.split('\n').at(-1)}}`);
    expect(advised.test.replace(/^TZ=UTC |^export TZ=UTC && /, '')).toBe(test);
    expect((await checkWith(advised)).findings).toEqual([]);
  },
);

test.each(['billing', 'http-service', 'react', 'workspace', ...ifThorough('orm', 'overrides', 'domain-model')])(
  'it raises no false alarm on the %s example',
  async (name) => {
    const project = new Project({ runner: 'example' });
    cpSync(join('examples', name), project.folder, {
      recursive: true,
      filter: (path) => !path.includes('node_modules'),
    });
    const { status, findings, output } = await project.check(['--json']);
    // Billing has two tests on the real clock, whose due dates are masked.
    const expected = name === 'billing' ? Array(2).fill('masked $.dueAt') : [];
    expect([status, findings.map(({ kind, path }) => `${kind} ${path}`)], output).toEqual([0, expected]);
  },
);

test.each(['today', 'due', 'start'])('a date in any form is blamed on the clock: %s', async (name) => {
  const value = {
    today: 'new Date().toISOString().slice(0, 10)',
    due: "'Due ' + new Intl.DateTimeFormat('en-GB', { day: 'numeric', month: 'long' }).format()",
    start: 'new Date(new Date().setUTCHours(0, 0, 0, 0))',
  }[name];
  const project = exactProject(
    { runner: 'jest' },
    { 'a.test.js': `test('a', () => expect({ min: ${value} }).toMatchSnapshot());` },
  );
  expect((await project.check(['--json', '--vary', 'clock'])).findings.map(summaryOf)).toEqual([
    'varies a $.min clock',
  ]);
});

test("the library's entries load none of the command's code", () => {
  const loadedBy = (file) => {
    const code = readFileSync(file, 'utf8');
    return [
      code,
      ...[...code.matchAll(/['"](\.\/shared-[^'"]+)['"]/g)].map(([, path]) => loadedBy(join(file, '..', path))),
    ].join('');
  };
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const files = Object.values(exports).flatMap((entry) =>
    entry.import ? [entry.import.default, entry.require.default] : [],
  );
  for (const file of [...files, 'dist/cjs/engine.js']) expect(loadedBy(file)).not.toContain('SNAPSIEVE_CHECK');
  expect(loadedBy('dist/esm/checkNode.js')).toContain('SNAPSIEVE_CHECK');
});
