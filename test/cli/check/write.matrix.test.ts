// `check --write` in real runners. What needs no process is in remedies.test.ts.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test, vi } from 'vitest';
import { cleanEnv, exec, Project } from '../../runners/project.js';
import { exactProject, harmless, setsTheClock } from './scenarios.js';
import { ifThorough } from '../../support/thorough.js';

const QUICK = ['--write', '--vary', 'rerun'];
const JEST = { runner: 'jest' };
const A_TIME = '{ expect: (n) => n >= 0 }';
const snapshotting = (name, value) => `test('${name}', () => {\n  expect(${value}).toMatchSnapshot();\n});\n`;
const several = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join('');

test.each([
  { runner: 'vitest' },
  { runner: 'jest' },
  ...ifThorough({ runner: 'vitest', host: 'older' }, { runner: 'jest', isEsm: true }),
  { runner: 'node', host: 'newer' },
])('it sets the clock once for a file, and leaves a test that sets its own: %j', setsTheClock);

test('a masked expiry is a finding, and the present is none', async () => {
  const project = exactProject(JEST, {
    'a.test.js': snapshotting(
      'a',
      '{ at: new Date(), until: new Date(Date.now() + 7 * 864e5), any: new Date(Date.now() + Math.random() * 1e11) }',
    ),
  });
  const { findings, status } = await harmless(project, ['--json', '--vary', 'clock']);
  expect(findings).toMatchObject([
    { kind: 'masked', path: '$.until', values: ['now + 7d'], advice: expect.stringContaining('useFakeTimers') },
  ]);
  expect(status).toBe(0);
});

test.each(['vitest', 'jest'])(
  'in %s, a test that cannot bear a set clock gets relativeTime, and its neighbour a clock of its own',
  async (runner) => {
    const until = 'new Date(Date.now() + (process.env.BUG ? 36e5 : 864e5))';
    const waiting = `test('waits', async () => {
  const start = Date.now();
  await new Promise((resolve) => setTimeout(resolve, 5));
  expect(Date.now()).toBeGreaterThan(start);
  expect({ until: ${until} }).toMatchSnapshot();
});\n`;
    const project = exactProject({ runner }, { 'a.test.js': snapshotting('plain', `{ until: ${until} }`) + waiting });
    await project.run();
    const { output } = await project.check(['--write', '--vary', 'clock']);
    expect(output).toMatch(/a\.test\.js:8 {2}did not set its clock, since with the edit a test failed/);
    expect(project.read('__snapshots__/a.test.js.snap')).toMatch(/T12:00:00\.000Z,[^]*"until": <now \+ 1d>/);
    expect((await project.run([], { CI: 'true' })).failed).toEqual([]);
    expect((await project.run([], { CI: 'true', BUG: '1' })).failed).toEqual(['plain', 'waits']);
  },
);

test('an order flake that has no rule does not keep the rest from being mended', async () => {
  const family = (n) => `test('family ${n}', () => {
  const parent = ++count;
  expect({ id: parent, took: Math.random() }).toMatchSnapshot();
  expect({ parentId: process.env.BUG ? 0 : parent, took: Math.random() }).toMatchSnapshot();
});\n`;
  const project = exactProject(JEST, { 'a.test.js': `let count = 0;\n${several(2, family)}` });
  await project.run();
  const { findings } = await project.check(['--write', '--json', '--vary', 'order']);
  expect([...new Set(findings.map(({ path, causes }) => `${path} ${causes}`))]).toEqual([
    '$.id order',
    '$.parentId order',
  ]);
  expect((await project.run([], { CI: 'true' })).failed).toEqual([]);
  expect((await project.run([], { CI: 'true', BUG: '1' })).passed).toEqual([]);
});

test('two configure calls in a setup file give one warning, and the second wins', async () => {
  const setup = "import { configure, omit } from 'snapsieve';\nconfigure(omit('a'));\nconfigure(omit('b'));\n";
  const config = { setupFilesAfterEnv: ['snapsieve/jest/exact', './setup.js'] };
  const project = exactProject(
    { ...JEST, config },
    { 'setup.js': setup, 'a.test.js': several(2, (n) => snapshotting(n, '{ a: 1, b: 2 }')) },
  );
  const { output } = await project.run();
  expect(output.match(/configure\(\) at .*/g)).toEqual([
    expect.stringMatching(/setup\.js:3 replaces the rules of the call at .*setup\.js:2/),
  ]);
  expect(project.read('__snapshots__/a.test.js.snap')).toContain('{\n  "a": 1,\n}');
});

test('a text with a time and other noise gets a clock, and then its rule', async () => {
  const text =
    "'Code ' + Math.floor(1e8 + Math.random() * 1e8) + ' ends in ' + (new Date().getUTCFullYear() + (process.env.BUG ? 2 : 1))";
  const project = exactProject(JEST, {
    'a.test.js': `afterEach(() => jest.useRealTimers());\n${snapshotting('a', text)}`,
  });
  await project.run();
  const { status, output } = await project.check(['--write', '--vary', 'clock']);
  expect(status, output).toBe(0);
  expect(project.read('__snapshots__/a.test.js.snap')).toMatch(/"Code <code> ends in 2\d{3}"/);
  expect((await project.run([], { CI: 'true' })).failed).toEqual([]);
  expect((await project.run([], { CI: 'true', BUG: '1' })).failed).toEqual(['a']);
});

test('a real difference, a race and a linked counter are left alone, and the rest is mended', async () => {
  const file = `let count = 0;
const runs = (require('fs').appendFileSync('node_modules/runs', '.'), require('fs').statSync('node_modules/runs').size);
${snapshotting('price', '{ mean: 0.25 + Math.random() * 1e-12, price: Number(process.env.PRICE ?? 9.99) }')}
${snapshotting('race', "{ took: Math.random(), status: runs % 5 === 3 ? 'declined' : 'paid' }")}
${snapshotting('noise', '{ elapsed: Math.random() }')}
${several(
  3,
  (n) => `test('family ${n}', () => {
  const [parent, child] = [++count, ++count];
  expect({ id: parent }).toMatchSnapshot();
  expect({ id: child, parentId: parent }).toMatchSnapshot();
});\n`,
)}`;
  const project = exactProject(JEST, { 'a.test.js': file, 'node_modules/runs': '' });
  await project.run();
  const stored = project.read('__snapshots__/a.test.js.snap');
  const { status, findings, output } = await project.check(['--write', '--json', '--vary', 'order'], { PRICE: '10' });
  const adviceOf = (test, path) => findings.find((own) => own.test === test && own.path === path).advice;
  expect(adviceOf('price', null), output).toContain('Its stored snapshot fails at $.price');
  expect(adviceOf('race', '$.status')).toMatch(
    /This may be a real race\. In \d+ runs it was "paid" \d+ times, "declined" (?:once|2 times)/,
  );
  expect(adviceOf('family 0', '$.parentId')).toMatch(/Reset the counter.*nameIds/);
  expect(project.read('a.test.js').match(/sieve\(.*/g)).toEqual([
    `sieve({ elapsed: Math.random() }, mask('elapsed', ${A_TIME}))).toMatchSnapshot();`,
  ]);
  expect(project.read('__snapshots__/a.test.js.snap')).toBe(stored.replace(/(?<="elapsed": ).*/, '<number>,'));
  expect(output).toContain('No longer checked: the value of $.elapsed. Still checked: that it is a number from 0 up.');
  expect(status).toBe(1);
});

test('a secret is neither printed nor stored', async () => {
  const [PAY_KEY, OTHER, THIRD] = [
    '0d1f7c52-9b3e-4a67-8c21-5e4f6a7b8c9d',
    '7a1e44c0-52b9-4c0e-9f3a-1b2c3d4e5f60',
    'Zq8Lm2Xv7Rt4Kp9Wn3Yb6Hd1',
  ];
  const project = exactProject(JEST, {
    'a.test.js':
      snapshotting('key', "{ 'x-api-key': process.env.PAY_KEY, account: process.env.OTHER }") +
      snapshotting('text', "{ line: 'sent ' + process.env.THIRD + ' in ' + Math.random() + 'ms' }"),
  });
  const { output } = await project.check([...QUICK, '--fail-on', 'masked'], { PAY_KEY, OTHER, THIRD });
  expect(output).toContain('did not record its snapshot, which would hold what may be a secret');
  const report = await exactProject(JEST, {
    'a.test.js': snapshotting('text', "process.env.THIRD + ' in ' + Math.random()"),
  }).check(['--vary', 'rerun'], { THIRD });
  expect(report.output).toContain('[may be a secret] in 0.');
  for (const secret of [PAY_KEY, OTHER, THIRD])
    expect(JSON.stringify([output, report.output, project.contents()])).not.toContain(secret.slice(0, 8));
});

test('rules that many need are shared, and one that would blind another test is not', async () => {
  const timed = (n) => snapshotting(`timed ${n}`, `{ n: ${n}, took: Math.random() }`);
  const seeded = (n) => snapshotting(`seeded ${n}`, '{ seed: Math.floor(1e8 + Math.random() * 1e8) }');
  const header = (n, time) => snapshotting(`header ${n}`, `{ headers: { 'x-response-time': ${time} + 'ms' } }`);
  const files = {
    'setup.js': "import { configure, omit } from 'snapsieve';\n\nconfigure(omit('debug'));\n",
    'a.test.js': several(10, timed) + several(10, seeded),
    'b.test.js': timed(0) + several(2, seeded) + snapshotting('fixed', '{ seed: 42, debug: 1 }'),
    'c.test.js': timed(0) + several(5, (n) => header(n, 'Math.floor(Math.random() * 900)')) + header(5, 7),
  };
  const project = exactProject(
    { ...JEST, config: { setupFilesAfterEnv: ['snapsieve/jest/exact', './setup.js'] } },
    files,
  );
  await project.run();
  const { status, output } = await project.check(QUICK);
  expect(status, output).toBe(0);
  const rulesIn = (file) =>
    project
      .read(file)
      .match(/\b(?:configure|overrideRules|sieve)\(|mask\('.*?'/g)
      .join('');
  expect(Object.keys(files).map(rulesIn)).toEqual([
    "configure(mask('took'",
    "overrideRules(mask('seed'",
    "mask('seed'sieve(sieve(",
    "overrideRules(mask('x-response-time'",
  ]);
  expect(project.read('__snapshots__/b.test.js.snap')).toContain('"seed": 42');
  expect(project.read('__snapshots__/c.test.js.snap')).not.toContain('7ms');
  expect((await project.run([], { CI: 'true' })).failed).toEqual([]);
});

test("it formats with the project's Prettier, where the file was formatted", async () => {
  const value = '{ a: "some rather long text", b: 2, took: Math.random() }';
  const formatted = `test("a", () => {\n    expect(${value}).toMatchSnapshot();\n});\n`;
  const project = exactProject(JEST, {
    'a.test.js': formatted,
    'b.test.js': `${formatted}let  x\n`,
    '.prettierrc': '{ "tabWidth": 4, "printWidth": 90 }',
  });
  mkdirSync(join(project.folder, 'node_modules'));
  symlinkSync(resolve('node_modules/prettier'), join(project.folder, 'node_modules/prettier'));
  expect((await project.check(QUICK)).status).toBe(0);
  expect(project.read('a.test.js')).toContain(
    `    expect(\n        sieve(\n            ${value},\n            mask("took", ${A_TIME}),\n`,
  );
  expect(project.read('b.test.js')).toMatch(/ {4}expect\(sieve\(.*\.toMatchSnapshot\(\);\n\}\);\nlet {2}x\n$/);
});

test('a folder that cannot be written is reported, and the rest goes on', async () => {
  const file = snapshotting('a', '{ took: Math.random() }');
  const project = exactProject(JEST, { 'locked/a.test.js': file, 'b.test.js': file });
  chmodSync(join(project.folder, 'locked'), 0o555);
  // Root may write anywhere, unless it gives that right up.
  const [command, ...args] = [
    process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override'] : [],
    project.checkCommand(QUICK),
  ].flat(2);
  const { status, output } = await exec(command, args, project.folder);
  chmodSync(join(project.folder, 'locked'), 0o755);
  expect(output).toContain('left alone, since locked/a.test.js cannot be written: permission denied');
  expect([status, project.read('locked/a.test.js'), project.read('b.test.js')]).toEqual([
    1,
    file,
    expect.stringContaining('mask('),
  ]);
});

test('after a hard kill, the next run puts the files back, or says where their originals are', async () => {
  const file = `const isOnTrial = /sieve[(]/.test(require('fs').readFileSync(__filename, 'utf8'));
test('a', async () => {
  if (isOnTrial && process.env.HANG) await new Promise((resolve) => setTimeout(resolve, 4000));
  expect({ took: Math.random() }).toMatchSnapshot();
});\n`;
  const project = exactProject(JEST, { 'a.test.js': file, 'b.test.js': file, 'node_modules/.keep': '' });
  const child = spawn(...project.checkCommand(QUICK), { cwd: project.folder, env: cleanEnv({ HANG: '1' }) });
  await vi.waitFor(() => expect(project.read('b.test.js')).toContain('sieve('), { timeout: 60_000 });
  child.kill('SIGKILL');
  await once(child, 'close');
  project.write('b.test.js', `${project.read('b.test.js')}// Mine.\n`);
  const { output } = await project.check(['--vary', 'rerun']);
  expect(output).toContain('Put back: a.test.js.');
  expect(project.read('a.test.js')).toBe(file);
  expect(project.read('b.test.js')).toContain('// Mine.');
  expect(project.read(/Its original is (.*)\.$/m.exec(output)[1])).toBe(file);
  expect((await project.check(QUICK)).output).not.toContain('was killed');
  expect(readdirSync(join(project.folder, 'node_modules/.cache'))).toHaveLength(1);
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
    '\texpect(sieve(value, omit("view"), maskRule("$[\\"it\'s `${x}`\\"]", { expect: Number.isFinite })) /* here */).toMatchInlineSnapshot(`',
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
    'it still varied at $',
  ],
  [
    'covers a steady case too',
    "for (const took of [1, Math.random()]) test('a' + (took === 1), () => expect({ took }).toMatchSnapshot());",
    'there is no place for its rule that hides nothing else',
  ],
])('an edit that %s is not made', async (_, test, why) => {
  const file = `const own = () => require('node:fs').readFileSync(__filename, 'utf8');\n${test}`;
  const { status, output } = await harmless(exactProject({ runner: 'jest' }, { 'a.test.js': file }), QUICK);
  expect(output).toContain(`left alone, since ${why}`);
  expect(status).toBe(1);
});

test('a file that is edited meanwhile is left alone', async () => {
  const file =
    "test('a', () => {\n  require('node:fs').appendFileSync(__filename, '//');\n  expect({ took: Math.random() }).toMatchSnapshot();\n});\n";
  const project = exactProject({ runner: 'jest' }, { 'a.test.js': file });
  expect((await project.check(QUICK)).output).toContain('a.test.js was edited meanwhile');
  expect(project.read('a.test.js').replace(/\/+$/, '')).toBe(file);
});
