import { state } from '../scopes/state.js';
import { shared } from '../support/shared.js';
import { VitestOverrides } from './vitestOverrides.js';
import { collecting, type Task, type Vitest, worker } from './vitestTasks.js';

/**
 * Sets up the file being collected, once however often the entry is loaded.
 *
 * @param register adds the serializer and the matchers
 */
export function setUpVitest(vitest: Vitest, register: () => void): void {
  const overrides = shared('vitest', () => new VitestOverrides(vitest));
  const joined = shared('vitest.files', () => new WeakSet<Task>());
  const join = (): void => {
    const file = collecting(vitest)?.file;
    if (file === undefined || joined.has(file)) return;
    joined.add(file);
    overrides.followTests();
    // The serializer added last is asked first. Ahead of the user's own, this one can scrub their text.
    vitest.beforeAll(() => register());
  };
  state().overrides = overrides;
  register();
  join();

  // Without isolation, a package that a setup file imports runs for the first test file alone, and
  // hooks last for one file. No hook announces the next file, so its import has to.
  const runner = vitest.TestRunner?.prototype;
  if (runner === undefined || worker()?.config.isolate !== false) return;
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
