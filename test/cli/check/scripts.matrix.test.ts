// `check` runs what `npm test` runs, through whatever stands between the script and its runners.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { cleanEnv, exec, Project } from '../../runners/project.js';
import { exactProject, harmless, isRunning, QUICK, STEADY, summaryOf, withTools } from './scenarios.js';

const JSON_QUICK = ['--json', ...QUICK];
const FLAKY = "test('flaky', () => expect({ took: Math.random() }).toMatchSnapshot());";
const jest = (test, files, more) => exactProject({ runner: 'jest', scripts: { test, ...more } }, files);
const vitest = (test, files, config) => exactProject({ runner: 'vitest', scripts: { test }, config }, files);
/** Code that gives the number of this run, counted in a file outside the project. */
const RUN = `(() => { const fs = process.getBuiltinModule('node:fs'); fs.appendFileSync(process.env.RUNS, '.'); return fs.statSync(process.env.RUNS).size; })()`;
const counting = (project) => ({ RUNS: `${project.folder}-runs` });

async function expectClean(project, count, args = JSON_QUICK, env = {}) {
  const { status, output, assertions } = await harmless(project, args, withTools(env));
  expect([status, assertions], output).toEqual([0, count]);
}

describe('what it runs', () => {
  test('wrappers, shell scripts and both runners, with nothing watched or written', async () => {
    const file = `test('a', () => {
  expect(process.env.DATABASE).toBe('test');
  expect(process.env.NODE_OPTIONS).toContain('--no-deprecation');
  expect(1).toMatchSnapshot();
});`;
    const script =
      'dotenv -e .env.test -- cross-env NODE_OPTIONS=--no-deprecation ./t.sh --watchAll -iu --json --outputFile=r.json --coverage' +
      ' && DATABASE=test NODE_OPTIONS=--no-deprecation vitest --watch -u --globals --coverage --coverage.provider v8 --reporter=junit --outputFile=r.xml 2>&1';
    const files = {
      'a.test.js': file,
      '.env.test': 'DATABASE=test',
      't.sh': '#!/bin/sh\njest "$@" -- a.test',
      'r.json': 'mine',
    };
    const project = jest(script, files);
    chmodSync(join(project.folder, 't.sh'), 0o755);
    await expectClean(project, 2);
  });

  test("forwarded arguments hold, and after -- only a file takes the place of the script's", async () => {
    const files = { 'unit/a.test.js': STEADY, 'e2e/b.test.js': `${STEADY}\n${STEADY}` };
    const project = jest('jest unit -i', files, { unit: 'jest', other: 'npm run unit -- --config b.json' });
    project.write('b.json', '{"transform":{},"roots":["unit"],"setupFilesAfterEnv":["snapsieve/jest/exact"]}');
    await expectClean(project, 1, [...JSON_QUICK, '--', '--testTimeout=10000']);
    await expectClean(project, 2, [...JSON_QUICK, '--', 'e2e']);
    await expectClean(project, 1, [...JSON_QUICK, '--script', 'other']);
  });

  test('pretest runs each time, and one file under two configs is two snapshots', async () => {
    const config = (target) => `export default { test: { globals: true, env: { TARGET: '${target}' } } };`;
    const project = new Project(
      {
        runner: 'vitest',
        scripts: { pretest: 'echo built >> built.txt', test: 'vitest run -c node.js && vitest run -c edge.js' },
      },
      {
        'node.js': config('node'),
        'edge.js': config('edge'),
        'a.test.js':
          "test('a', () => expect({ took: process.env.TARGET === 'edge' ? Math.random() : 0 }).toMatchSnapshot());",
      },
    );
    const { stdout, output } = await project.check(QUICK);
    expect(stdout, output).toMatch(
      /^Ran: npm test\n[^]*Checked 2 snapshots in 5 runs: 1 member varies, in 1 snapshot\./,
    );
    expect(project.read('built.txt')).toBe('built\n'.repeat(5));
  });

  test.each(['current', 'older', 'newer'])("a program that calls Vitest's API, on the %s host", async (host) => {
    const files = {
      'a.test.js': STEADY,
      'run.mjs':
        "import { startVitest } from 'vitest/node';\nawait startVitest('test', [], { watch: true, update: true });",
    };
    await expectClean(exactProject({ runner: 'vitest', host, scripts: { test: 'node run.mjs' } }, files), 1);
  });

  test("a program that calls Jest's API, and a Jest that a test starts", async () => {
    const inner = `require('node:child_process').execFileSync(process.execPath, [require.resolve('jest/bin/jest'), '--testRegex=inner.js'], { stdio: 'ignore' })`;
    const files = {
      'a.test.js': `${STEADY}\ntest('starts Jest', () => void ${inner}, 60000);`,
      'inner.js': "test('inner', () => expect(1).toMatchInlineSnapshot('1'));",
      'run.js':
        "require('jest').runCLI({ _: [] }, ['.']).then(({ results }) => process.exit(results.success ? 0 : 1));",
    };
    await expectClean(jest('node run.js', files), 1);
  });

  test('--runner chooses among those that start, or starts its own, and --command runs anything', async () => {
    const project = jest(
      'jest && vitest run --globals',
      { 'a.test.js': "test('a', () => expect(1).toMatchSnapshot());" },
      { unit: 'jest' },
    );
    await expectClean(project, 1, [...JSON_QUICK, '--runner', 'jest']);
    await expectClean(project, 1, [...JSON_QUICK, '--script', 'unit', '--runner', 'vitest', '--', '--globals']);
    await expectClean(project, 2, [...JSON_QUICK, '--command', 'jest -i; jest -i']);
  });

  test('a script that ends with the command itself does not start again', async () => {
    const project = jest(
      'jest',
      { 'a.test.js': STEADY },
      { posttest: 'node ../node_modules/snapsieve/dist/esm/cli.js check' },
    );
    await expectClean(project, 1);
  });

  test.each([
    ['current', { isolate: false }],
    ['older', { isolate: false }],
    ['newer', { pool: 'vmThreads' }],
  ])('every file of one worker is seen, on the %s host with %j', async (host, config) => {
    const files = Object.fromEntries(['a', 'b', 'c'].map((name) => [`${name}.test.js`, STEADY]));
    await expectClean(
      exactProject({ runner: 'vitest', host, config: { ...config, fileParallelism: false } }, files),
      3,
    );
  });

  test.each([
    '--test-isolation=none',
    '--watch --test-update-snapshots --test-reporter junit --test-reporter-destination=r.xml',
  ])('node --test %s', async (flags) => {
    const file = `import { test } from 'node:test';
test('plan', (t) => { t.plan(2); t.assert.equal(1, 1); t.assert.snapshot(new Date()); });
test('option', { plan: 1 }, (t) => t.assert.snapshot(1));`;
    const scripts = { test: `node --import snapsieve/node/exact --test ${flags}` };
    const project = new Project({ runner: 'node', host: 'newer', scripts }, { 'a.test.js': file, 'b.test.js': file });
    await expectClean(project, 4, ['--json']);
  });

  test("Jest 30 reads a file with Jest 29's header", async () => {
    const stored = '// Jest Snapshot v1, https://goo.gl/fbAQLP\n\nexports[`a 1`] = `1`;\n';
    const files = {
      'a.test.js': "test('a', () => expect(1).toMatchSnapshot());",
      '__snapshots__/a.test.js.snap': stored,
    };
    await expectClean(jest('jest', files), 1);
  });
});

describe('it is never clean by mistake', () => {
  async function expectUnchecked(project, words, args = QUICK, env = {}) {
    const { status, output } = await harmless(project, args, withTools({ ...counting(project), ...env }));
    for (const word of words) expect(output).toContain(word);
    expect(status, output).toBe(2);
  }

  test.each([
    ['starts no runner', 'echo all done', ['started no Vitest, Jest or node --test', 'all done']],
    [
      'fails after the tests',
      'jest && echo lint says no && exit 3',
      ['The script failed with exit code 3', 'lint says no'],
    ],
    ['has a runner that finds nothing', 'jest && jest nowhere', ['Jest ended early', 'No tests found']],
    [
      'hides a runner',
      `jest && env -u NODE_OPTIONS ${process.execPath} ../node_modules/jest/bin/jest.js --ci; true`,
      ['A runner ran without the probe', 'Test Suites: 1'],
    ],
    ["runs Bun's runner too", 'jest && bun test none.js; true', ['Bun test ran without the probe']],
  ])('a script that %s', async (_, script, words) => {
    const project = jest(script, { 'a.test.js': STEADY });
    const PATH = `${process.env.PATH}:${join(project.modules, '../../others/node_modules/.bin')}`;
    await expectUnchecked(project, words, QUICK, { PATH });
  });

  test('what a runner wrote without the probe is put back', async () => {
    const escaped = `env -u NODE_OPTIONS ${process.execPath} ../node_modules/vitest/vitest.mjs run -u b.test`;
    const project = vitest(`vitest run a.test && ${escaped}`, {
      'a.test.js': STEADY,
      'b.test.js':
        "test('b', async () => { expect(1).toMatchSnapshot(); expect(2).toMatchInlineSnapshot(); await expect('c').toMatchFileSnapshot('c.txt'); });",
      'c.txt': 'old',
    });
    await expectUnchecked(project, ['b.test.js.snap', 'c.txt', 'has been put back']);
  });

  test('a file that runs without the probe', async () => {
    const config = { testRunner: 'jest-jasmine2', setupFilesAfterEnv: [] };
    const project = exactProject({ runner: 'jest', host: 'others', config }, { 'a.test.js': STEADY });
    await expectUnchecked(project, ['a.test.js', 'It ran without the probe']);
  });

  test.each([
    [
      'jest',
      'crashes',
      "{ process.getBuiltinModule('node:fs').writeSync(2, 'out of luck'); process.kill(process.pid, 'SIGKILL'); }",
      ['Jest ended early', 'out of luck'],
    ],
    ['vitest', 'crashes', "process.kill(process.pid, 'SIGKILL');", ['in the run with another zone']],
    [
      'vitest',
      'leaves a rejected promise',
      "Promise.reject(new Error('left behind'));",
      ['unhandled error: Error: left behind', 'b.test.js'],
    ],
  ])('the third run of %s %s, beside a finding', async (runner, _, code, words) => {
    const files = { 'a.test.js': FLAKY, 'b.test.js': `test('b', () => { if (${RUN} === 3) ${code} });` };
    const project = exactProject({ runner, scripts: { test: runner === 'jest' ? 'jest -i' : 'vitest' } }, files);
    const { status, output } = await project.check(['--vary', 'zone'], counting(project));
    for (const word of words) expect(output).toContain(word);
    expect(output).not.toContain('pins the zone');
    expect(status).toBe(2);
  });

  const HANGS = `${STEADY}
test('hangs', () => {
  const { spawn } = process.getBuiltinModule('node:child_process');
  const pids = [spawn('sleep', ['300']), spawn('sleep', ['300'], { detached: true }), process].map(({ pid }) => pid);
  process.getBuiltinModule('node:fs').writeFileSync(process.env.PIDS, pids.join());
  for (;;);
});`;

  test('a run that never ends is ended with all its processes', async () => {
    const project = jest('jest', { 'a.test.js': HANGS });
    const PIDS = `${project.folder}-pids`;
    await expectUnchecked(project, ['did not end within 8 s'], ['--timeout', '8'], { PIDS });
    await vi.waitFor(() => expect(readFileSync(PIDS, 'utf8').split(',').filter(isRunning)).toEqual([]));
  });

  test('no process or file outlives a command that is killed', async () => {
    const project = jest('jest', { 'a.test.js': HANGS });
    const [TMPDIR, PIDS] = [`${project.folder}-tmp`, `${project.folder}-pids`];
    mkdirSync(TMPDIR);
    const child = spawn(...project.checkCommand([]), { cwd: project.folder, env: cleanEnv({ TMPDIR, PIDS }) });
    await vi.waitFor(() => expect(readFileSync(PIDS, 'utf8')).toContain(','), 60_000);
    child.kill('SIGKILL');
    await once(child, 'close');
    await vi.waitFor(() => expect(readFileSync(PIDS, 'utf8').split(',').filter(isRunning)).toEqual([]), 10_000);
    await vi.waitFor(
      () => expect(readdirSync(TMPDIR).filter((name) => name.startsWith('snapsieve'))).toEqual([]),
      10_000,
    );
  });

  test('a project in a browser is reported, and the others are checked', async () => {
    const browser = '{ enabled: true, provider: playwright(), headless: true, instances: [{ browser: "chromium" }] }';
    const project = new Project({ runner: 'vitest', host: 'browser' }, { 'a.test.js': FLAKY, 'b.test.js': STEADY });
    project.write(
      'vitest.config.js',
      `import { playwright } from '@vitest/browser-playwright';
export default { test: { projects: [{ test: { name: 'unit', globals: true, include: ['a.test.js'] } },
  { test: { name: 'web', include: ['b.test.js'], browser: ${browser} } }] } };`,
    );
    const { status, output } = await project.check(QUICK);
    expect([status, output]).toEqual([2, expect.stringMatching(/varies \$\.took[^]*cannot run tests in a browser/)]);
    const advised = /--project '(.*)'/.exec(output)[1];
    expect((await project.check([...QUICK, '--', '--project', advised])).status).toBe(1);
  });
});

describe('causes', () => {
  test('a value that differs in one run of five is blamed on no condition', async () => {
    const project = jest('jest', {
      'a.test.js': `test('a', () => expect({ n: ${RUN} % 5 === 3 }).toMatchSnapshot());`,
    });
    const { findings, output } = await project.check(['--json'], counting(project));
    expect(findings.map(summaryOf), output).toEqual(['varies a $.n rerun']);
  });

  test('--runs finds a rarer one', async () => {
    const project = jest('jest', { 'a.test.js': `test('a', () => expect({ n: ${RUN} === 5 }).toMatchSnapshot());` });
    const { findings, output } = await project.check(['--json', '--runs', '2'], counting(project));
    expect(findings.map(summaryOf), output).toEqual(['varies a $.n rerun']);
  });

  test('a flake by order takes seven runs', async () => {
    const file = "let n = 0;\nfor (const name of 'abc') test(name, () => expect({ id: ++n }).toMatchSnapshot());";
    const { stdout } = await jest('jest', { 'a.test.js': file, 'b.test.js': STEADY }).check();
    expect(stdout).toMatch(/varies \$\.id, by order[^]*in 7 runs/);
  });

  test('what the script or its .env pins stays pinned, also where the shell has the same value', async () => {
    const file = "test('a', () => expect([new Date(0).toLocaleString(), process.env.COLUMNS]).toMatchSnapshot());";
    const project = vitest('LANG=en_US.UTF-8 TZ=UTC dotenv -- vitest run', { 'a.test.js': file, '.env': 'COLUMNS=90' });
    const { status, stdout } = await project.check([], withTools({ TZ: 'UTC' }));
    expect(stdout.match(/(?<=pins the )\w+/g), stdout).toEqual(['zone', 'locale', 'width']);
    expect(status).toBe(0);
  });
});

test("the set-up line beside Jest's projects is said to belong in each", async () => {
  const file = "test('a', () => expect(crypto.randomUUID()).toMatchSnapshot());";
  const project = exactProject({ runner: 'jest', config: { projects: [{ transform: {} }] } }, { 'a.test.js': file });
  expect((await project.check(JSON_QUICK)).findings[0].advice).toContain("to each project in Jest's config");
});

test('a constant that is masked on its way into a string is reported, and spelled out', async () => {
  const file = `import { formatDiff, formatJson } from 'snapsieve';
const id = ['3d6f0a85', 'c2e9', '4b17', '9a4c', 'e81b5d7f2063'].join('-');
test('file', () => expect('order ' + id).toMatchFileSnapshot('a.txt'));
test('json', () => expect(formatJson({ id })).toMatchFileSnapshot('a.json'));
test('diff', () => expect(formatDiff({ id, n: 1 }, { id, n: 2 })).toMatchSnapshot());
`;
  const project = vitest('vitest run', { 'a.test.js': file });
  await exec('npm', ['test'], project.folder);
  const { findings, output } = await project.check(JSON_QUICK);
  expect(findings.map(summaryOf), output).toEqual(['masked file $', 'masked json $.id', 'masked diff $.id']);
  const written = await project.check([...JSON_QUICK, '--write']);
  expect(written.findings, written.output).toEqual([]);
  for (const name of ['a.txt', 'a.json', '__snapshots__/a.test.js.snap'])
    expect(project.read(name)).toContain('3d6f0a85');
});
