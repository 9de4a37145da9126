import { orNothing } from '../../platform/support/errors.js';
import { testGlobal } from '../../platform/support/globals.js';
import type { Expect } from '../shared/register.js';
import { VITEST } from './internals.js';

/** A file, suite or test, as far as Vitest 3, 4 and 5 agree. */
export interface Task {
  readonly type: string;
  readonly suite?: Task;
  readonly file: Task;
  readonly tasks?: readonly Task[];
  readonly concurrent?: boolean;
  readonly result?: {
    readonly state: string;
    readonly retryCount?: number;
    readonly repeatCount?: number;
    readonly errors?: readonly unknown[];
  };
}

/** `test`, and what its `extend` returns. */
export interface Extendable {
  extend: (this: Extendable, ...given: unknown[]) => Extendable;
}

/** What is used of the `vitest` module. The optional parts came with 4.1. */
export interface Vitest {
  readonly expect: Expect;
  readonly test: Extendable;
  readonly chai: {
    readonly Assertion: {
      readonly prototype: Record<string, (this: { _obj: unknown }, ...given: unknown[]) => unknown>;
    };
  };
  readonly beforeAll: (hook: (suite: Task) => unknown) => void;
  readonly beforeEach: (hook: (context: { task: Task }) => unknown) => void;
  readonly aroundEach?: (hook: (run: () => Promise<void>, context: { task: Task }) => Promise<void>) => void;
  readonly TestRunner?: {
    readonly prototype: {
      importFile?: (this: unknown, file: string, source: string) => unknown;
    };
    readonly getCurrentSuite?: () => { readonly suite?: Task; readonly file: Task };
  };
}

interface Worker {
  /** The task that started last. While a file is collected, that file. */
  readonly current?: Task;
  readonly config: { readonly isolate?: boolean; readonly root?: string; readonly setupFiles?: readonly string[] };
}

export function vitestWorker(): Worker | undefined {
  return (testGlobal() as { __vitest_worker__?: Worker }).__vitest_worker__;
}

export function outerOf(task: Task): Task | undefined {
  return task === task.file ? undefined : (task.suite ?? task.file);
}

/** The file that is being collected, if one is. */
export function collectingFile({ TestRunner }: Vitest): Task | undefined {
  const task = VITEST.need('__vitest_worker__', vitestWorker()).current;
  // In a browser, no task is current until the first one runs.
  if (task === undefined) return orNothing(() => TestRunner?.getCurrentSuite?.().file);
  return task === task.file && task.result === undefined ? task : undefined;
}

/** The suite or file that is being declared now. Before Vitest 4.1 only the file is known. */
export function collecting(vitest: Vitest): Task | undefined {
  const [file, { TestRunner }] = [collectingFile(vitest), vitest];
  return file && TestRunner ? (VITEST.need('getCurrentSuite', TestRunner.getCurrentSuite)().suite ?? file) : file;
}

/** Whether another test may be running beside this task, so that "the last one started" means nothing. */
export function isAmongOthers(task: Task | undefined): boolean {
  if (task === undefined) return false;
  const hasRunningPeer = task.tasks?.some(({ concurrent, result }) => concurrent && result?.state === 'run');
  return Boolean(task.concurrent) || hasRunningPeer === true || isAmongOthers(task.suite);
}

/** Imports `vitest/<name>`. No bundler may resolve it: Vitest 5 has neither. */
export function importPart(name: 'suite' | 'runners'): Promise<unknown> {
  const id = ['vitest', name].join('/');
  return import(/* @vite-ignore */ id);
}
