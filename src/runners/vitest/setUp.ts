// The `vitest` module goes in, and the file being collected comes out set up: serializer, matchers and overrides.
import { markSetUp, type SetName, testFile } from '../../platform/host/testFile.js';
import { worker } from '../../platform/host/worker.js';
import { orNothing, sieveError } from '../../platform/support/errors.js';
import { testGlobal } from '../../platform/support/globals.js';
import { shared } from '../../platform/support/shared.js';
import { state } from '../../rules/scopes/state.js';
import { guardBlindMatchers } from '../shared/blindMatchers.js';
import { moveToFront, register } from '../shared/register.js';
import { watchAssertions } from './assertions.js';
import { watchFixtures } from './fixtures.js';
import { VITEST } from './internals.js';
import { VitestOverrides } from './overrides.js';
import { collectingFile, type Task, type Vitest, vitestWorker } from './tasks.js';

/** Gives the file being collected its hooks, unless it has them. */
function addHooks(vitest: Vitest, overrides: VitestOverrides): void {
  const file = collectingFile(vitest);
  const hooked = shared('vitest.files', () => new WeakSet<Task>());
  if (file === undefined || hooked.has(file)) return;
  hooked.add(file);
  testFile().startedAt = worker.now();
  overrides.followTests();
  vitest.beforeAll(() => moveToFront(vitest.expect));
}

/**
 * Without isolation, a package that a setup file imports runs for the first test file alone, and hooks last for
 * one file. No hook announces the next file, so its import has to.
 */
function onEachFile({ TestRunner }: Vitest, start: () => void): void {
  const runner = TestRunner?.prototype;
  if (runner === undefined || vitestWorker()?.config.isolate === true) return;
  const importFile = VITEST.need('importFile', runner.importFile);
  const wrap = (): void => {
    runner.importFile = function (file, source) {
      if (source === 'collect') start();
      return importFile.call(this, file, source);
    };
  };
  shared('vitest.importFile', wrap, runner);
}

function notInVitest(): Error {
  return sieveError(
    "this entry must load inside Vitest's tests. List it in test.setupFiles. Under Jest, list 'snapsieve/jest' in setupFilesAfterEnv.",
  );
}

/** Outside a test file, as in `globalSetup`, Vitest's hooks throw. */
function hasTest({ beforeAll }: Vitest): boolean {
  return orNothing(() => (beforeAll(() => {}), true)) ?? false;
}

/** Sets up the file being collected, however many entries it loads and however often. */
export function setUpVitest(module: object, set: SetName): void {
  const vitest = module as Vitest;
  if (vitestWorker() === undefined && !hasTest(vitest)) throw notInVitest();
  markSetUp(set);
  testFile().findSetupFiles = () => vitestWorker()?.config.setupFiles ?? [];
  const overrides = shared('vitest', () => new VitestOverrides(vitest));
  state().overrides = overrides;
  register(vitest.expect);
  const { prototype } = vitest.chai.Assertion;
  shared('vitest.blindMatchers', () => guardBlindMatchers(prototype, (assertion) => assertion._obj), prototype);
  watchFixtures(vitest.test, overrides);
  addHooks(vitest, overrides);
  onEachFile(vitest, () => addHooks(vitest, overrides));
  if (set !== 'stable') watchAssertions(vitest);
}

/** The `vitest` module for CommonJS, which cannot import it. A worker keeps it for in-source tests. */
export function findVitest(): object {
  if (vitestWorker() === undefined) throw notInVitest();
  return VITEST.need('__vitest_index__', (testGlobal() as { __vitest_index__?: object }).__vitest_index__);
}
