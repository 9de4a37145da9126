// What a probed Jest runs in its own process: a sequencer that follows the plan, and a reporter that logs the results.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { arrange } from '../../conditions/order.js';
import { firstLineOf, type RunnerLog, withCause } from '../../inside/runnerLog.js';
import type { Plan } from '../../protocol.js';

interface TestFile {
  readonly path: string;
  readonly context: Context;
}

type Sequencer = new (...given: never[]) => {
  sort(found: TestFile[]): TestFile[] | Promise<TestFile[]>;
  cacheResults(): void;
};

interface FileResult {
  readonly testFilePath: string;
  readonly testExecError?: { readonly message?: string; readonly stack?: string };
  readonly testResults: readonly { status: string; fullName: string; failureMessages: readonly string[] }[];
}

interface Context {
  readonly hasteFS: { getAllFiles(): string[] };
}

/** What is used of `@jest/core`. */
interface Core {
  getVersion(): string;
  readonly SearchSource: new (context: Context) => { isTestFilePath(path: string): boolean };
}

/**
 * The project's own sequencer, which still shards, with the plan's choice and order of files. It also logs what Jest knows.
 * @param from a file of Jest's own, from which its other packages can be found
 * @param projects how many the config has
 */
export async function sequencerFor(
  path: string,
  from: string,
  projects: number,
  plan: Plan,
  log: RunnerLog,
): Promise<Sequencer> {
  const { default: exported } = (await import(pathToFileURL(path).href)) as { default: { default?: Sequencer } };
  const core = createRequire(from)('@jest/core') as Core;
  return class extends (exported.default ?? (exported as Sequencer)) {
    override async sort(found: TestFile[]): Promise<TestFile[]> {
      const contexts = new Set(found.map(({ context }) => context));
      const testFiles = [...contexts].flatMap((context) => {
        const source = new core.SearchSource(context);
        return context.hasteFS.getAllFiles().filter((file) => source.isTestFilePath(file));
      });
      // Of a project in which nothing was chosen, nothing is known.
      const isFiltered = contexts.size < projects && (contexts.size > 0 || plan.args.length > 0);
      log.add({ setting: { version: core.getVersion(), testFiles, isFiltered } });
      return arrange(await super.sort(found), (test) => test.path, plan);
    }

    override cacheResults(): void {}
  };
}

function logResult({ testFilePath: file, testExecError: error, testResults }: FileResult, log: RunnerLog): void {
  log.add({ ran: file, hasSkips: testResults.some(({ status }) => /^(?:pending|skipped|disabled)$/.test(status)) });
  const words = error?.message || error?.stack;
  if (/jest worker|child process exceptions/i.test(words ?? ''))
    log.add({ failure: { file, problem: `its process ended early: ${firstLineOf(words)}`, isFatal: true } });
  else if (error && testResults.length === 0)
    log.add({ failure: { file, problem: `the file did not load: ${firstLineOf(words)}` } });
  else if (error)
    log.add({ failure: { file, problem: withCause('something failed outside a test', words), isFatal: true } });
  for (const { status, fullName: test, failureMessages } of testResults)
    if (status === 'failed')
      log.add({ failure: { file, test, problem: withCause('the test failed', failureMessages[0]) } });
}

export function reporterFor(log: RunnerLog): unknown {
  return class {
    onTestResult(_: unknown, result: FileResult): void {
      logResult(result, log);
    }

    onRunComplete(_: unknown, { snapshot }: { snapshot: { failure: boolean } }): void {
      // The command judges the snapshots. A program that has started Jest must not stop for them.
      snapshot.failure = false;
      log.end();
    }
  };
}
