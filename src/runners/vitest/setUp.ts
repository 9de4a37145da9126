// The `vitest` module goes in, and the file being collected comes out set up: serializer, matchers and overrides.
import { markSetUp, type SetName } from '../../platform/host/testFile.js';
import { shared } from '../../platform/support/shared.js';
import { state } from '../../rules/scopes/state.js';
import { moveToFront, register } from '../shared/register.js';
import { watchAssertions } from './assertions.js';
import { VitestOverrides } from './overrides.js';
import { collecting, type Task, type Vitest, vitestWorker } from './tasks.js';

/** Gives the file being collected its hooks, unless it has them. */
function addHooks(vitest: Vitest, overrides: VitestOverrides): void {
  const file = collecting(vitest)?.file;
  const hooked = shared('vitest.files', () => new WeakSet<Task>());
  if (file === undefined || hooked.has(file)) return;
  hooked.add(file);
  overrides.followTests();
  vitest.beforeAll(() => moveToFront(vitest.expect));
}

/**
 * Without isolation, a package that a setup file imports runs for the first test file alone, and hooks last for
 * one file. No hook announces the next file, so its import has to.
 */
function onEachFile({ TestRunner }: Vitest, start: () => void): void {
  const runner = TestRunner?.prototype;
  if (runner === undefined || vitestWorker()?.config.isolate !== false) return;
  const { importFile } = runner;
  const wrap = (): void => {
    runner.importFile = function (file, source) {
      if (source === 'collect') start();
      return importFile.call(this, file, source);
    };
  };
  shared('vitest.importFile', wrap, runner);
}

/** Sets up the file being collected, however many entries it loads and however often. */
export function setUpVitest(module: object, set: SetName): void {
  const vitest = module as Vitest;
  markSetUp(set);
  const overrides = shared('vitest', () => new VitestOverrides(vitest));
  state().overrides = overrides;
  register(vitest.expect);
  addHooks(vitest, overrides);
  onEachFile(vitest, () => addHooks(vitest, overrides));
  if (set !== 'stable') watchAssertions(vitest);
}
