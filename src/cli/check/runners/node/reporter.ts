// The only reporter of a probed `node --test`. Its events go in, and come out as lines of the runner's log.
import { resolve } from 'node:path';
import { membership, readPlan } from '../../inside/environment.js';
import { isWithoutIsolation } from './flags.js';
import { RunnerLog, withCause } from '../../inside/runnerLog.js';

interface Failed extends Error {
  readonly failureType?: string;
  readonly signal?: string | null;
}

interface TestEvent {
  readonly type: string;
  readonly data: {
    readonly file?: string;
    readonly name?: string;
    readonly nesting?: number;
    readonly skip?: unknown;
    readonly todo?: unknown;
    readonly message?: string;
    readonly details?: { readonly error?: Failed };
  };
}

/** Node reports what goes wrong after a test has ended in a diagnostic, and what ends a process on standard error. */
const AN_ERROR = /^\w*Error\b.*/m;

export async function* report(events: AsyncIterable<TestEvent>): AsyncGenerator<string> {
  const { folder, log: name } = membership()!;
  const [{ files }, log] = [readPlan(folder), new RunnerLog(folder, name)];
  // Without isolation, no event stands for a whole file.
  const isShared = isWithoutIsolation();
  const skips = new Map<string, boolean>();
  const errors = new Map<string | undefined, string>();
  const names: string[] = [];
  for await (const { type, data } of events) {
    const { file, name = '', nesting = 0, details } = data;
    const words = type === 'test:stderr' || type === 'test:diagnostic' ? AN_ERROR.exec(data.message ?? '') : null;
    if (words) errors.set(file && resolve(file), words[0]);
    if (type === 'test:start') names.splice(nesting, Infinity, name);
    if (file === undefined || (files && !files.includes(resolve(file)))) continue;
    const path = resolve(file);
    const isWholeFile = nesting === 0 && resolve(name) === path;
    if (type === 'test:dequeue' && (isWholeFile || isShared)) skips.set(path, skips.get(path) ?? false);
    if (type === 'test:pass' && data.skip) skips.set(path, true);
    const error = type === 'test:fail' && !data.todo ? details?.error : undefined;
    if (error === undefined || error.failureType === 'subtestsFailed') continue;
    const problem = isWholeFile
      ? withCause('the file failed outside its tests', errors.get(path) ?? errors.get(undefined) ?? error.signal ?? '')
      : withCause('the test failed', String(error.cause));
    const test = isWholeFile ? undefined : names.slice(0, nesting + 1).join(' > ');
    log.add({ failure: { file: path, test, problem, isFatal: isWholeFile } });
  }
  for (const [ran, hasSkips] of skips) log.add({ ran, hasSkips });
  log.end();
  // The log has what failed, and the script is to go on to its next runner.
  process.on('exit', () => (process.exitCode = 0));
  yield '';
}
