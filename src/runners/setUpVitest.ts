import { noteUse } from '../host/engine.js';
import { state } from '../scopes/state.js';
import { shared } from '../support/shared.js';
import { VitestOverrides } from './overrides/vitest.js';
import { moveToFront, register } from './register.js';
import type { VitestEntry } from './vitestEntry.js';
import { beforeTests } from './vitestStart.js';
import { collecting, type Task, type Vitest, vitestWorker } from './vitestTasks.js';

/** Sets up the file being collected, once however often the entry is loaded. */
export function setUpVitest(vitest: Vitest, entry: VitestEntry): void {
  const overrides = shared('vitest', () => new VitestOverrides(vitest, entry));
  const joined = shared('vitest.files', () => new WeakSet<Task>());
  const join = (): boolean => {
    const file = collecting(vitest)?.file;
    if (file === undefined || joined.has(file)) return false;
    joined.add(file);
    const finish = overrides.followTests(file);
    beforeTests(vitest, () => {
      finish?.();
      moveToFront(vitest.expect);
      noteUse();
    });
    return true;
  };
  state().overrides = overrides;
  register(vitest.expect);
  // A second copy of the entry is one that something has imported.
  if (!join()) overrides.expectCallers();

  // Without isolation, a package that a setup file imports runs for the first test file alone, and
  // hooks last for one file. No hook announces the next file, so its import has to.
  const runner = vitest.TestRunner?.prototype;
  if (runner === undefined || vitestWorker()?.config.isolate !== false) return;
  const { importFile } = runner;
  shared(
    'vitest.importFile',
    () => {
      runner.importFile = function (file, source) {
        if (source === 'collect') join();
        return importFile.call(this, file, source);
      };
    },
    runner,
  );
}
