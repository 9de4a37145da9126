// The only reporter of a probed Vitest. At the start it adds the probe to each project, and at the end it logs the results.
import { randomUUID } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { BaseSequencer, TestModule, TestProject, TestSpecification, Vitest } from 'vitest/node';
import { arrange } from '../../conditions/order.js';
import { firstLineOf, type RunnerLog, withCause } from '../../inside/runnerLog.js';
import type { Plan } from '../../protocol.js';

interface Thrown {
  readonly name?: string;
  readonly message?: string;
  readonly VITEST_TEST_PATH?: string;
}

/** From 4.1, Vitest fails a file for this when told not to update. It says nothing of the other snapshots. */
const OBSOLETE = 'Obsolete snapshots found';

const textOf = (error: Thrown | undefined): string => `${error?.name ?? 'Error'}: ${error?.message ?? ''}`;

/** A setup file inside node_modules runs only once for a worker that is not isolated. One outside runs for each file. */
function writeSetupFile({ folder, dist }: Plan, config = ''): string {
  const file = join(folder, `setup-${randomUUID()}.mjs`);
  const probe = JSON.stringify(pathToFileURL(join(dist, 'esm/checkVitestSetup.js')).href);
  const lines = [
    "import * as vitest from 'vitest';",
    `import { probeVitest } from ${probe};`,
    `probeVitest(vitest, ${JSON.stringify(folder)}, ${JSON.stringify(config)});`,
  ];
  writeFileSync(file, lines.join('\n'));
  return file.replaceAll('\\', '/');
}

/** On a signal, Vitest exits at once and leaves these behind. */
function removeTemporaryFiles(vitest: Vitest): void {
  const owners = [vitest, vitest.getRootProject(), ...vitest.projects] as { tmpDir?: string; _tmpDir?: string }[];
  for (const { _tmpDir, tmpDir = _tmpDir } of owners) if (tmpDir) rmSync(tmpDir, { recursive: true, force: true });
}

export class ProbeReporter {
  /** Whether the log has a reason for Vitest's exit code, if that says failure. */
  explainsFailure = false;

  constructor(
    private readonly plan: Plan,
    private readonly log: RunnerLog,
    private readonly isFiltered: boolean,
  ) {}

  async onInit(vitest: Vitest): Promise<void> {
    const { plan, log, isFiltered } = this;
    process.once('exit', () => removeTemporaryFiles(vitest));
    const specifications = await vitest.globTestSpecifications();
    const [root] = vitest.projects;
    const hasProjects = vitest.projects.length > 1 || root !== vitest.getRootProject();
    const testFiles = specifications.map(({ moduleId }) => resolve(moduleId));
    log.add({ setting: { hasProjects, testFiles, isFiltered } });
    const setupFile = writeSetupFile(plan, vitest.vite.config.configFile);
    for (const { config, vite } of vitest.projects) {
      if (config.browser.enabled) continue;
      config.setupFiles = [setupFile, ...config.setupFiles];
      vite.config.server.fs.allow.push(plan.folder, plan.dist);
    }
    vitest.config.snapshotOptions.updateSnapshot = 'none';
    this.leaveOutBrowsers(vitest);
    const Own = vitest.config.sequence.sequencer as typeof BaseSequencer;
    vitest.config.sequence.sequencer = class extends Own {
      override async sort(found: TestSpecification[]): Promise<TestSpecification[]> {
        return arrange(await super.sort(found), ({ moduleId }) => moduleId, plan);
      }
    };
  }

  /** The probe needs Node. So such a project is reported, and the others run. */
  private leaveOutBrowsers(vitest: Vitest): void {
    const inBrowser = ({ config }: TestProject): boolean => config.browser.enabled;
    if (!vitest.projects.some(inBrowser)) return;
    const all = vitest.projects;
    vitest.projects = all.filter((project) => !inBrowser(project));
    for (const { name } of this.plan.files ? [] : all.filter(inBrowser)) {
      const problem = `the project ${name} was left out, since check cannot run tests in a browser`;
      const advice = `To check the others only, pass -- --project '!${name.replace(/ \(\w+\)$/, '')}*'`;
      this.log.add({ failure: { problem, advice: vitest.projects.length > 0 ? advice : undefined, isFatal: true } });
    }
    this.explainsFailure = true;
  }

  onTestRunEnd(modules: readonly TestModule[], errors: readonly Thrown[]): void {
    for (const module of modules) this.logModule(module);
    for (const error of errors) {
      const problem = `Vitest caught an unhandled error: ${firstLineOf(textOf(error))}`;
      this.log.add({ failure: { file: error.VITEST_TEST_PATH, problem, isFatal: true } });
    }
    this.explainsFailure ||= errors.length > 0 || modules.some((module) => module.state() === 'failed');
    if (modules.length === 0) console.error('No test files found');
    this.log.end();
  }

  private logModule(module: TestModule): void {
    const { log } = this;
    const file = resolve(module.moduleId);
    if (module.state() === 'pending' || module.state() === 'queued') return;
    const tests = [...module.children.allTests()];
    const hasSkips = tests.some((test) => test.result().state === 'skipped' && test.options.mode !== 'todo');
    // Vitest 3.0 has this only on the module's task.
    const meta = module.meta?.() ?? (module as unknown as { task: { meta: object } }).task.meta;
    // A file of type tests is only compiled.
    if (!(meta as { typecheck?: boolean }).typecheck) log.add({ ran: file, hasSkips });
    for (const suite of [module, ...module.children.allSuites()]) {
      const error = suite.errors().find(({ message }) => !message?.startsWith(OBSOLETE));
      if (error === undefined) continue;
      const problem =
        module.children.size === 0
          ? `the file did not load: ${firstLineOf(error.message)}`
          : withCause('a hook failed', textOf(error));
      log.add({ failure: { file, test: suite.type === 'suite' ? suite.fullName : undefined, problem } });
    }
    for (const test of module.children.allTests('failed')) {
      const problem = withCause('the test failed', textOf(test.result().errors?.[0]));
      log.add({ failure: { file, test: test.fullName, problem } });
    }
  }
}
