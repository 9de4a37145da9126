// A file's first `beforeAll` hook costs it a few milliseconds, most of that for reporting the hook.
// So where ours would be the only one, the runner calls its function directly.
import { shared } from '../support/shared.js';
import { collecting, type Task, type Vitest } from './vitestTasks.js';

type Runner = NonNullable<Vitest['TestRunner']>;

/** Returns the table of what is to be called for each file. */
function takeOverLoneHooks({ prototype, getSuiteHooks }: Runner): WeakMap<Task, () => void> {
  const starts = new WeakMap<Task, () => void>();
  const { onBeforeRunSuite } = prototype;
  prototype.onBeforeRunSuite = function (suite) {
    const start = starts.get(suite);
    const hooks = start && getSuiteHooks?.(suite);
    if (hooks?.beforeAll.length === 1 && hooks.aroundAll.length === 0) {
      hooks.beforeAll.pop();
      start!();
    }
    return onBeforeRunSuite.call(this, suite);
  };
  return starts;
}

/** Has a function called before the tests that are being collected, as `beforeAll` does. */
export function beforeTests(vitest: Vitest, start: () => void): void {
  const [{ TestRunner }, task] = [vitest, collecting(vitest)];
  vitest.beforeAll(start);
  if (TestRunner === undefined || task === undefined || task !== task.file) return;
  shared('vitest.starts', () => takeOverLoneHooks(TestRunner), TestRunner.prototype).set(task, start);
}
