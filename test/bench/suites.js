// Whole runner processes on generated suites, with and without the entry.
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { linkedHost, pack } from '../runners/setup.js';
import { median } from './measure.js';
import { SUITES } from './suiteFiles.js';
import { cpuInTurns } from './turns.js';

/** Loaded into every process of a run, workers too. Vitest ends its workers with a signal. */
export const PROBE = `const { appendFileSync } = require('node:fs');
const { isMainThread } = require('node:worker_threads');
const { exit, resourceUsage } = process;
if (isMainThread) {
  process.on('exit', () => appendFileSync(process.env.PEAKS, resourceUsage().maxRSS + '\\n'));
  if (process.send) process.on('SIGTERM', () => exit());
}`;

export const RUNNERS = {
  jest: {
    command: 'jest/bin/jest.js --runInBand',
    config: (setup, { isDom }) =>
      `module.exports = ${JSON.stringify({
        setupFilesAfterEnv: setup,
        testEnvironment: isDom ? 'jsdom' : 'node',
        transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
        cacheDirectory: '<rootDir>/.cache',
        prettierPath: null,
      })}`,
  },
  vitest: {
    command: 'vitest/vitest.mjs run --maxWorkers=2',
    config: (setup, { isDom }) =>
      `module.exports = ${JSON.stringify({
        test: { setupFiles: setup, globals: true, environment: isDom ? 'jsdom' : 'node' },
        // The suites share one node_modules, and under jsdom Vite serves nothing from outside its root.
        server: { fs: { allow: ['..'] } },
      })}`,
  },
};

/** For each folder: CPU seconds of a runner and all its workers, and the highest peak of any of them in megabytes. */
async function measure(folders, runner, ...flags) {
  const command = `"${process.execPath}" ../node_modules/${RUNNERS[runner].command} ${flags.join(' ')}`;
  const commands = folders.map((cwd) => {
    const env = { ...process.env, PEAKS: join(cwd, 'peaks'), NODE_OPTIONS: `--require "${join(cwd, 'probe.cjs')}"` };
    writeFileSync(env.PEAKS, '');
    return { command, cwd, env };
  });
  return (await cpuInTurns(commands)).map((cpu, at) => ({
    cpu,
    peak: Math.max(...readFileSync(commands[at].env.PEAKS, 'utf8').split('\n').map(Number)) / 1024,
  }));
}

async function prepare(folder, runner, suite, count, setup) {
  mkdirSync(join(folder, 'src'), { recursive: true });
  const files = { ...suite.files(count, runner === 'jest'), 'package.json': '{}', 'probe.cjs': PROBE };
  files[`${runner}.config.cjs`] = RUNNERS[runner].config(setup, suite);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  // The test files are all alike, so one's snapshots serve for all. Jest also has a cache to fill.
  const last = count - 1;
  await measure([folder], runner, `${last}.test`, '-u');
  const stored = join(folder, '__snapshots__');
  for (const name of existsSync(stored) ? readdirSync(stored) : []) {
    for (let n = 0; n < last; n++) copyFileSync(join(stored, name), join(stored, name.replace(last, n)));
  }
  if (runner === 'jest') await measure([folder], runner);
}

/** Words after `suites` narrow it down, as in `suites jest dom`. `200` makes 200 files, not 20. ROUNDS sets the runs. */
export async function suites(words) {
  const chosen = (all) => (all.some((name) => words.includes(name)) ? all.filter((name) => words.includes(name)) : all);
  const { base } = pack();
  linkedHost(base);
  const rows = [];
  for (const runner of chosen(Object.keys(RUNNERS))) {
    for (const name of chosen(Object.keys(SUITES))) {
      const { against, share = 1, only = runner } = SUITES[name];
      if (only !== runner) continue;
      const count = (words.includes('200') ? 200 : 20) * share;
      const folders = ['alone', 'ours'].map((side) => join(base, 'current', `${runner}-${name}-${count}-${side}`));
      await prepare(folders[0], runner, SUITES[name], count, against ? [`snapsieve/${runner}/${against}`] : []);
      await prepare(folders[1], runner, SUITES[name], count, [`snapsieve/${runner}/exact`]);
      const rounds = [];
      while (rounds.length < Number(process.env.ROUNDS ?? 3)) rounds.push(await measure(folders, runner));
      const alone = (what) => median(rounds.map(([bare]) => bare[what]));
      const ratio = (what) => `${median(rounds.map(([bare, ours]) => ours[what] / bare[what])).toFixed(2)}x`;
      rows.push({
        runner,
        suite: against ? `${name}, against ${against}` : name,
        files: count,
        'CPU alone, s': alone('cpu').toFixed(1),
        CPU: ratio('cpu'),
        'ms a file': Math.round((median(rounds.map(([bare, ours]) => ours.cpu - bare.cpu)) * 1000) / count),
        'peak alone, MB': Math.round(alone('peak')),
        peak: ratio('peak'),
      });
      const each = rounds.map(
        ([bare, ours]) => `${(ours.cpu / bare.cpu).toFixed(2)}/${(ours.peak / bare.peak).toFixed(2)}`,
      );
      console.log(...Object.values(rows.at(-1)), `(${each.join(' ')})`);
    }
  }
  rmSync(base, { recursive: true });
  return rows;
}
