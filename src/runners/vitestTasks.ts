/** A file, suite or test, as far as Vitest 3, 4 and 5 agree. */
export interface Task {
  readonly type: string;
  readonly suite?: Task;
  readonly file: Task;
  readonly tasks?: readonly Task[];
  readonly concurrent?: boolean;
  readonly result?: { readonly state: string; readonly retryCount?: number; readonly repeatCount?: number };
}

/** What is used of the `vitest` module. The optional parts came with 4.1. */
export interface Vitest {
  readonly beforeAll: (hook: (suite: Task) => void) => void;
  readonly beforeEach: (hook: (context: { task: Task }) => Promise<void>) => void;
  readonly aroundEach?: (hook: (run: () => Promise<void>, context: { task: Task }) => Promise<void>) => void;
  readonly TestRunner?: {
    readonly prototype: { importFile: (this: unknown, file: string, source: string) => unknown };
    getCurrentSuite(): { readonly suite?: Task };
  };
}

interface Worker {
  /** The task that started last. While a file is collected, that file. */
  readonly current?: Task;
  readonly config: { readonly isolate?: boolean };
}

export function worker(): Worker | undefined {
  return (globalThis as { __vitest_worker__?: Worker }).__vitest_worker__;
}

export function outerOf(task: Task): Task | undefined {
  return task === task.file ? undefined : (task.suite ?? task.file);
}

export function isCollecting(task: Task): boolean {
  return task === task.file && task.result === undefined;
}

/** Whether another test may be running beside this task, so that "the last one started" means nothing. */
export function isAmongOthers(task: Task | undefined): boolean {
  if (task === undefined) return false;
  const hasRunningPeer = task.tasks?.some(({ concurrent, result }) => concurrent && result?.state === 'run');
  return Boolean(task.concurrent) || hasRunningPeer === true || isAmongOthers(task.suite);
}
