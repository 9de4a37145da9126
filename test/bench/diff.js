// `snapsieve diff` beside `git diff`, as whole processes, on the same change.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exact, format, reset } from '../../dist/esm/index.js';
import { linkedHost, pack } from '../runners/setup.js';
import { seeded, shuffled, uuidFrom } from '../support/seeded.js';
import { PROBE } from './suites.js';

const ROUNDS = 5;
const snapFile = (texts) =>
  `// Vitest Snapshot v1, https://vitest.dev/guide/snapshot.html\n${texts.map((text, at) => `\nexports[\`orders > case ${at} 1\`] = \`\n${text}\n\`;\n`).join('')}`;

function order(n, isNew) {
  const random = seeded(n);
  const [id, customerId] = [uuidFrom(random), uuidFrom(random)];
  const lines = ['tea', 'jam'].map((sku, at) => ({
    orderId: id,
    sku,
    quantity: 1 + ((n + at) % 5),
    cents: 100 * (n % 37),
  }));
  const address = { city: 'Leeds', street: `${n} High Street`, zip: 'LS1 4DY' };
  const more = isNew && { currency: 'EUR', state: n === 77 ? 'open' : 'paid' };
  return format(
    { id, customer: { id: customerId, name: `Customer ${n}` }, address, lines, number: n, state: 'paid', ...more },
    reset,
    exact,
  );
}

const orders = (count, perFile) => (isNew) =>
  Array.from({ length: count / perFile }, (_, file) =>
    snapFile(Array.from({ length: perFile }, (_, at) => order(file * perFile + at, isNew))),
  );

const list = (count) => (isNew) => {
  const rows = Array.from({ length: count }, (_, n) => ({ sku: `sku-${n}`, quantity: n % 5 }));
  return [snapFile([format(isNew ? shuffled(seeded(1), rows) : rows, reset)])];
};

const ROWS = {
  'An everyday change: 20 snapshots': orders(20, 10),
  '1,000 snapshots': orders(1000, 50),
  '10,000 snapshots': orders(10_000, 50),
  'A list of 2,000 items, shuffled': list(2000),
  'A list of 20,000 items, shuffled': list(20_000),
};

/** The median, in milliseconds. */
function time(command, args, cwd, env) {
  const times = Array.from({ length: ROUNDS }, () => {
    const start = performance.now();
    const { status, stderr } = spawnSync(command, args, { cwd, env: { ...process.env, ...env }, maxBuffer: Infinity });
    if (status !== 0) throw new Error(String(stderr));
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[ROUNDS >> 1];
}

export function diff() {
  const { base } = pack();
  linkedHost(base);
  writeFileSync(join(base, 'probe.cjs'), PROBE);
  const rows = Object.entries(ROWS).map(([change, make], at) => {
    const cwd = join(base, 'current', `diff-${at}`);
    const git = (...args) =>
      execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@example.com', ...args], { cwd });
    const write = (files) => files.map((text, n) => (writeFileSync(join(cwd, `${n}.test.js.snap`), text), text.length));
    mkdirSync(cwd);
    write(make(false));
    for (const args of [
      ['init', '-q'],
      ['add', '.'],
      ['commit', '-qm', 'old'],
    ])
      git(...args);
    const bytes = write(make(true)).reduce((sum, length) => sum + length);
    const env = { PEAKS: join(base, `peaks-${at}`), NODE_OPTIONS: `--require "${join(base, 'probe.cjs')}"` };
    const ofGit = time('git', ['diff', 'HEAD'], cwd);
    const ours = time(process.execPath, ['../node_modules/snapsieve/dist/esm/cli.js', 'diff'], cwd, env);
    return {
      change,
      MB: (bytes / 1e6).toFixed(1),
      'git diff, ms': Math.round(ofGit),
      'snapsieve diff, ms': Math.round(ours),
      ratio: `${(ours / ofGit).toFixed(1)}x`,
      'peak, MB': Math.round(Math.max(...readFileSync(env.PEAKS, 'utf8').split('\n').map(Number)) / 1024),
    };
  });
  rmSync(base, { recursive: true });
  return rows;
}
