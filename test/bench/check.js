// `snapsieve check` on steady suites, beside one plain run of each.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { linkedHost, pack } from '../runners/setup.js';
import { PROBE, RUNNERS } from './suites.js';

const FILES = 20;
const testFile = (count) => `for (let t = 0; t < ${count / FILES / 5}; t++) test('case ' + t, () => {
  for (let n = 0; n < 5; n++) expect({ id: crypto.randomUUID(), at: new Date(), t, n, tags: ['tea'] }).toMatchSnapshot();
});`;

/** Seconds on the clock, and the highest peak of any process in megabytes. */
function measure(cwd, command) {
  const env = { ...process.env, PEAKS: join(cwd, 'peaks'), NODE_OPTIONS: `--require "${join(cwd, 'probe.cjs')}"` };
  writeFileSync(env.PEAKS, '');
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, `../node_modules/${command}`.split(' '), { cwd, env });
  if (status !== 0) throw new Error(output.join(''));
  const peaks = readFileSync(env.PEAKS, 'utf8').split('\n').map(Number);
  return { seconds: (performance.now() - start) / 1000, peak: Math.max(...peaks) / 1024 };
}

export function check() {
  const { base } = pack();
  linkedHost(base);
  const rows = Object.entries(RUNNERS).flatMap(([runner, { command, config }]) =>
    [100, 5000, 50_000].map((count) => {
      const folder = join(base, 'current', `${runner}-${count}`);
      const files = { 'package.json': '{}', 'probe.cjs': PROBE };
      files[`${runner}.config.cjs`] = config([`snapsieve/${runner}/exact`], {});
      for (let n = 0; n < FILES; n++) files[`${n}.test.js`] = testFile(count);
      mkdirSync(folder);
      for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
      measure(folder, `${command} -u`);
      const plain = measure(folder, command);
      const checked = measure(folder, `snapsieve/dist/esm/cli.js check -- ${command.split(' ').at(-1)}`);
      return {
        runner,
        assertions: count,
        'plain run, s': plain.seconds.toFixed(1),
        'check, s': checked.seconds.toFixed(1),
        ratio: `${(checked.seconds / plain.seconds).toFixed(1)}x`,
        'peak, MB': Math.round(checked.peak),
      };
    }),
  );
  rmSync(base, { recursive: true });
  return rows;
}

const FLAKES = {
  'lines with a time each': "rows.map((n) => `built page ${n} in ${Math.floor(Math.random() * 900)}ms`).join('\\n')",
  'shuffled lines': "mixed(rows).map((n) => `wrote page-${n}.html`).join('\\n')",
  'rows with a time each': "rows.map((n) => ({ n, sku: 'sku-' + n, took: Math.random() }))",
  'shuffled rows with a time and an id each':
    'mixed(rows).map((n) => ({ n, id: crypto.randomUUID(), took: Math.random() }))',
};

const flakyFile = (value, count) => `const rows = Array.from({ length: ${count} }, (_, n) => n);
const mixed = (list) => list.map((item) => [Math.random(), item]).sort((a, b) => a[0] - b[0]).map(([, item]) => item);
test('large', () => expect(${value}).toMatchSnapshot());
`;

/** `check --write` on one large flaky snapshot, beside the same with ten rows. */
export function write() {
  const { base } = pack();
  linkedHost(base);
  const { command, config } = RUNNERS.jest;
  const rows = Object.entries(FLAKES).map(([flake, value], at) => {
    const sizes = [10, flake.includes('lines') ? 30_000 : 20_000];
    const [small, large] = sizes.map((count) => {
      const folder = join(base, 'current', `write-${at}-${count}`);
      const files = { 'package.json': '{}', 'probe.cjs': PROBE, 'a.test.js': flakyFile(value, count) };
      files['jest.config.cjs'] = config(['snapsieve/jest/exact'], {});
      mkdirSync(folder);
      for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
      measure(folder, `${command} -u`);
      return measure(folder, 'snapsieve/dist/esm/cli.js check --write --runner jest');
    });
    return {
      flake: `${sizes[1].toLocaleString('en')} ${flake}`,
      'with ten, s': small.seconds.toFixed(1),
      'added, s': (large.seconds - small.seconds).toFixed(1),
      'added, MB': Math.round(large.peak - small.peak),
    };
  });
  rmSync(base, { recursive: true });
  return rows;
}
