// Starts Vitest through its API, which is the only way to add a setup file and keep the user's.
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as VitestNode from 'vitest/node';
import { sleep } from '../../../../platform/host/clock.js';
import type { Plan } from '../../protocol.js';
import { FAILED, firstLineOf, Log, readPlan } from '../../probe/log.js';
import { arrange } from '../../probe/order.js';

const OPTIONS = { run: true, watch: false, cache: false, bail: 0, ui: false, reporters: [{}] };
/** From 4.1, Vitest fails a file for this when told not to update. It says nothing of the other snapshots. */
const OBSOLETE = 'Obsolete snapshots found';

function prepare(vitest: VitestNode.Vitest, plan: Plan, setupFile: string): void {
  for (const { config, name, vite } of vitest.projects) {
    if (config.browser.enabled) {
      const which = name ? ` Choose the other projects with -- --project '!${name}'.` : '';
      throw new Error(`check cannot run tests in a browser.${which}`);
    }
    config.setupFiles = [setupFile, ...config.setupFiles];
    vite.config.server.fs.allow.push(dirname(setupFile));
  }
  vitest.config.snapshotOptions.updateSnapshot = 'none';
  if (plan.files === undefined) return;
  vitest.config.sequence.sequencer = class {
    shard(found: VitestNode.TestSpecification[]): VitestNode.TestSpecification[] {
      return found;
    }

    sort(found: VitestNode.TestSpecification[]): VitestNode.TestSpecification[] {
      return arrange(found, ({ moduleId }) => moduleId, plan);
    }
  };
}

function logResults(modules: readonly VitestNode.TestModule[], errors: readonly unknown[], log: Log): void {
  for (const module of modules) {
    const file = module.moduleId;
    if (module.state() !== 'pending' && module.state() !== 'queued') log.add({ ended: file });
    for (const suite of [module, ...module.children.allSuites()]) {
      const error = suite.errors().find(({ message }) => !message?.startsWith(OBSOLETE));
      const problem = module.children.size === 0 ? `the file did not load: ${firstLineOf(error)}` : 'a hook failed';
      if (error) log.add({ failure: { file, test: suite.type === 'suite' ? suite.fullName : undefined, problem } });
    }
    for (const { fullName } of module.children.allTests('failed'))
      log.add({ failure: { file, test: fullName, problem: FAILED } });
  }
  if (errors.length > 0) log.add({ failure: { file: undefined, problem: 'Vitest caught an unhandled error' } });
}

/** On a signal, Vitest exits at once and leaves these behind. */
function removeTemporaryFiles(vitest: VitestNode.Vitest): void {
  const projects = [vitest.getRootProject(), ...vitest.projects] as { tmpDir?: string }[];
  for (const { tmpDir } of projects) if (tmpDir) rmSync(tmpDir, { recursive: true, force: true });
}

export async function runVitest(args: string[], setupFile: string): Promise<void> {
  const plan = readPlan()!;
  const folder = dirname(createRequire(join(process.cwd(), 'package.json')).resolve('vitest/package.json'));
  const { createVitest, parseCLI } = (await import(
    pathToFileURL(join(folder, 'dist/node.js')).href
  )) as typeof VitestNode;
  const { filter, options } = parseCLI(['vitest', 'run', ...args]);
  // On the command line, `exclude` adds to the config's list.
  const { exclude, ...rest } = options;
  Object.assign(process.env, { TEST: 'true', VITEST: 'true', NODE_ENV: process.env.NODE_ENV ?? 'test' });
  const given = { ...rest, ...OPTIONS, cliExclude: exclude && [exclude].flat(), coverage: { enabled: false } };
  const vitest = await createVitest('test', given as VitestNode.CliOptions);
  process.once('exit', () => removeTemporaryFiles(vitest));
  try {
    prepare(vitest, plan, setupFile);
    const { testModules, unhandledErrors } = await vitest.start(filter);
    logResults(testModules, unhandledErrors, new Log(plan));
  } finally {
    await Promise.race([vitest.close(), sleep(5000)]);
  }
}
