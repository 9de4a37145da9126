// Finds `node --test`. Node has read its flags by now, so the process starts itself again with others, and waits.
import { spawnSync } from 'node:child_process';
import { isAbsolute, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { fromHere, isChosen, RunnerLog, startRunner } from '../../inside/runnerLog.js';
import type { Plan } from '../../protocol.js';
import type { Hook } from '../runner.js';
import { FILTERS, parse, withoutDropped } from './flags.js';

function shuffleFlags({ changed }: Plan, log: RunnerLog): string[] {
  if (changed.order === undefined) return [];
  if (spawnSync(process.execPath, ['--help'], { encoding: 'utf8' }).stdout.includes('--test-randomize'))
    return ['--test-randomize', `--test-random-seed=${changed.order}`];
  log.add({ note: 'This version of Node cannot shuffle tests, so their order stayed.' });
  return [];
}

function runAgain(plan: Plan): number {
  const log = startRunner('node', plan);
  const added = parse(plan.args);
  // In a workspace, a file that is named after `--` belongs to one package.
  const named = added.files
    .map((file) => fromHere(file, plan))
    .filter((file) => !isAbsolute(file) || !relative(process.cwd(), file).startsWith('..'));
  if (!isChosen('node', plan) || (named.length === 0 && added.files.length > 0)) return (log.end(), 0);
  const flags = withoutDropped([...process.execArgv, ...added.flags]);
  log.add({ setting: { isFiltered: flags.some((flag) => FILTERS.test(flag)) || named.length > 0 } });
  const [probe, reporter] = ['checkNode', 'checkNodeReporter'].map(
    (name) => pathToFileURL(join(plan.dist, `esm/${name}.js`)).href,
  );
  const options = process.env.NODE_OPTIONS!.replace(/--test-reporter[\w-]*[= ]\S+|--experimental-test-coverage/g, '');
  const files = named.length > 0 ? named : process.argv.slice(1);
  const args = [...flags, ...shuffleFlags(plan, log), `--test-reporter=${reporter}`, ...files];
  const env = { ...process.env, NODE_OPTIONS: `--import ${probe} ${options}` };
  return spawnSync(process.execPath, args, { stdio: 'inherit', env }).status ?? 1;
}

export const nodeHook: Hook = {
  lieInWait(plan) {
    // Before version 22, Node's runner has no snapshots, and is a step like any other.
    if (parseInt(process.versions.node) < 22) return;
    if (process.execArgv.includes('--test')) process.exit(runAgain(plan));
    // A test file can also be run as a program.
    process.once('exit', () => {
      const { moduleLoadList = [] } = process as { moduleLoadList?: string[] };
      if (moduleLoadList.includes('NativeModule internal/test_runner/harness') && process.argv[1])
        new RunnerLog(plan.folder).add({ escaped: `${relative(plan.cwd, process.argv[1])}, with no --test,` });
    });
  },
};
