// Plants each regression in a copy of src, and counts those that the snapshots catch in each of three set-ups.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { REGRESSIONS } from './regressions.js';

const here = import.meta.dirname;
const vitest = join(dirname(createRequire(import.meta.url).resolve('vitest/package.json')), 'vitest.mjs');

function edit(file, change) {
  const text = readFileSync(file, 'utf8');
  if (change(text) === text) throw new Error(`nothing to change in ${file}`);
  writeFileSync(file, change(text));
}

/** The names of the copies whose tests fail. They share one process, and so one database. */
function failingIn(root, ...flags) {
  const args = ['run', '--no-isolate', '--maxWorkers=1', '--reporter=json', '--outputFile=report.json', ...flags];
  spawnSync(process.execPath, [vitest, ...args], { cwd: root });
  const { testResults } = JSON.parse(readFileSync(join(root, 'report.json'), 'utf8'));
  const broken = testResults.find(({ assertionResults }) => assertionResults.length === 0);
  if (broken) throw new Error(`${broken.name} did not run: ${broken.message}`);
  return testResults.filter(({ status }) => status === 'failed').map(({ name }) => basename(dirname(name)));
}

function caughtWith(way) {
  const root = mkdtempSync(join(here, 'planted-'));
  try {
    const test = { setupFiles: way === 'matchers' ? [] : [`snapsieve/vitest/${way}`], env: { TZ: 'UTC' } };
    writeFileSync(join(root, 'vitest.config.js'), `export default ${JSON.stringify({ test })};`);
    cpSync(join(here, 'database.js'), join(root, 'database.js'));
    cpSync(join(here, 'src'), join(root, 'src'), {
      recursive: true,
      filter: (path) => !path.includes('__snapshots__'),
    });
    if (way === 'matchers') {
      const head = 'const [text, date] = [expect.any(String), expect.any(Date)];\n';
      edit(
        join(root, 'src/billing.test.ts'),
        (text) => head + text.replace(/Snapshot\(\); \/\/ (.*)/g, 'Snapshot($1);'),
      );
    }
    failingIn(root, '--update');
    REGRESSIONS.forEach(([file, before, after], at) => {
      cpSync(join(root, 'src'), join(root, String(at)), { recursive: true });
      edit(join(root, String(at), file), (text) => text.replace(before, () => after));
    });
    const failing = failingIn(root);
    if (failing.includes('src')) throw new Error(`with ${way}, the tests fail with no regression`);
    return failing.map(Number);
  } finally {
    rmSync(root, { recursive: true });
  }
}

const caught = ['matchers', 'strict', 'exact'].map((way) => [way, caughtWith(way)]);
for (const [way, found] of caught) console.log(`${way} caught ${found.length} of ${REGRESSIONS.length}`);
REGRESSIONS.forEach(([file, , after, state = 'public'], at) => {
  const missing = caught.filter(([, found]) => !found.includes(at)).map(([way]) => way);
  if (missing.length > 0) console.log(`  ${missing.join(' and ')} missed, in ${state} state of ${file}: ${after}`);
});
