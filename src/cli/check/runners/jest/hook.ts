// Finds Jest by its reading of the config, which every way of starting it comes to, and hands it a changed copy.
import { randomUUID } from 'node:crypto';
import { existsSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { escapeRegExp } from '../../../../platform/support/text.js';
import { onRequire } from '../../inside/modules.js';
import { fromHere, isChosen, mayFindNothing, startRunner } from '../../inside/runnerLog.js';
import type { Plan } from '../../protocol.js';
import type { Hook } from '../runner.js';
import type * as JestProbe from './probe.js';
import { reporterFor, sequencerFor } from './reporter.js';

interface Argv {
  _?: (string | number)[];
  [flag: string]: unknown;
}

interface Configs {
  readonly globalConfig: { readonly testSequencer: string; readonly projects?: readonly unknown[] };
  readonly configs: readonly { readonly cacheDirectory: string }[];
}

interface JestConfig {
  readonly readConfigs: (argv: Argv, projects: unknown) => Promise<Configs>;
}

/** These run no test. */
const OTHER_JOBS = ['showConfig', 'clearCache', 'listTests', 'collectTests', 'init'];
/** Jest looks at these in the arguments themselves, or works other settings out from them. */
const FLAGS_OFF = { watch: false, watchAll: false, json: false, updateSnapshot: false, coverage: false };
const SETTINGS = {
  ...{ updateSnapshot: 'none', watch: false, watchAll: false, bail: 0, forceExit: true, notify: false },
  ...{ collectCoverage: false, json: false, outputFile: undefined, testResultsProcessor: undefined },
  // The log has what failed, and the script is to go on to its next runner.
  testFailureExitCode: 0,
};

/** Reads the arguments after `--` with Jest's own parser. Files that are named there take the place of the script's. */
async function addArguments(argv: Argv, plan: Plan): Promise<void> {
  const loaded = Object.keys(createRequire(plan.dist).cache).find((file) => /[\\/]jest-cli[\\/]build[\\/]/.test(file));
  const require = createRequire(loaded ?? createRequire(join(process.cwd(), 'package.json')).resolve('jest'));
  const home = join(require.resolve('jest-cli/package.json'), '..');
  // Jest 29 has the function, but does not export it.
  const file = ['build/run.js', 'build/index.js'].map((name) => join(home, name)).find(existsSync)!;
  const { buildArgv } = require(file) as { buildArgv: (args: string[]) => Promise<Argv> };
  const { _: names = [], ...flags } = await buildArgv([...plan.args]);
  for (const [name, value] of Object.entries(flags)) if (value !== undefined) argv[name] = value;
  const asPattern = (name: string): string => {
    const path = fromHere(name, plan);
    return path === name || argv.runTestsByPath || argv.findRelatedTests
      ? path
      : escapeRegExp(path.replaceAll('\\', '/'));
  };
  if (names.length === 0) return;
  argv._ = names.map((name) => asPattern(String(name)));
  for (const name of ['testPathPattern', 'testPathPatterns']) if (flags[name] === undefined) delete argv[name];
}

/** Jest takes a reporter or a sequencer only as a path. This gives the path of a module that exports the value. */
function asModule(value: unknown, { folder }: Plan): string {
  const name = `snapsieve.check.${randomUUID()}`;
  Object.defineProperty(globalThis, Symbol.for(name), { value });
  writeFileSync(join(folder, `${name}.cjs`), `module.exports = globalThis[Symbol.for('${name}')];\n`);
  return join(folder, `${name}.cjs`);
}

/**
 * Wraps the test runner as it loads. Naming another in the config would work too, but the config is part of the key of
 * Jest's cache, and every file would be compiled anew.
 */
function probeTestRunner(plan: Plan): void {
  type Exports = JestProbe.TestRunner & { default?: JestProbe.TestRunner };
  onRequire<Exports>(
    (request) => /[\\/]jest-circus[\\/](?:build[\\/])?runner\.js$/.test(request),
    (original) => {
      const { probed } = createRequire(plan.dist)(join(plan.dist, 'cjs/checkJest.js')) as typeof JestProbe;
      return probed(original.default ?? original, plan);
    },
  );
}

async function readProbed(
  original: JestConfig,
  from: string,
  argv: Argv,
  projects: unknown,
  given: Plan,
): Promise<Configs> {
  const plan = isChosen('jest', given) ? given : { ...given, files: [] };
  const log = startRunner('jest', plan);
  if (plan === given && plan.args.length > 0) await addArguments(argv, plan);
  const read = await original.readConfigs(Object.assign(argv, FLAGS_OFF), projects);
  const hasProjects = (read.globalConfig.projects?.length ?? 0) > 0;
  const isFiltered = Boolean(argv.selectProjects ?? argv.ignoreProjects);
  log.add({ setting: { hasProjects, isFiltered } });
  const sequencer = await sequencerFor(read.globalConfig.testSequencer, from, read.configs.length, plan, log);
  const globalConfig = {
    ...read.globalConfig,
    ...SETTINGS,
    ...(mayFindNothing(plan) && { passWithNoTests: true }),
    testSequencer: asModule(sequencer, plan),
    reporters: [[asModule(reporterFor(log), plan), {}]],
  };
  // Where Jest has no cache yet, none is left behind.
  const configs = read.configs.map((config) =>
    existsSync(config.cacheDirectory) ? config : { ...config, cacheDirectory: join(plan.folder, '../jest') },
  );
  return { ...read, globalConfig, configs };
}

export const jestHook: Hook = {
  lieInWait(plan) {
    let isProbing = false;
    onRequire<JestConfig>(
      (request) => request === 'jest-config',
      (original, from) => {
        if (!/[\\/](?:@jest[\\/]core|jest-core|jest-cli)[\\/]/.test(from)) return original;
        const readConfigs: JestConfig['readConfigs'] = (argv, projects) => {
          if (OTHER_JOBS.some((flag) => argv[flag])) return original.readConfigs(argv, projects);
          if (!isProbing) probeTestRunner(plan);
          isProbing = true;
          return readProbed(original, from, argv, projects, plan);
        };
        return { ...original, readConfigs };
      },
    );
  },

  inWorker(plan, { pid }) {
    // A Jest that one of the tests starts is that test's business.
    const isOwnWorker = process.pid === pid || (process.ppid === pid && process.argv[1]?.includes('jest-worker'));
    if (isOwnWorker) probeTestRunner(plan);
  },
};
