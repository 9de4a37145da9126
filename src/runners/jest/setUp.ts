// The sandbox's `createRequire` goes in, and the test file comes out set up: serializer, matchers and overrides.
import { requireDependency } from '../../platform/host/libraries/require.js';
import { realProcess } from '../../platform/host/node.js';
import { markSetUp, type SetName, testFile } from '../../platform/host/testFile.js';
import { worker } from '../../platform/host/worker.js';
import { orNothing, sieveError } from '../../platform/support/errors.js';
import { testGlobal } from '../../platform/support/globals.js';
import { lazy, shared } from '../../platform/support/shared.js';
import { type Overrides, state } from '../../rules/scopes/state.js';
import { guardBlindMatchers } from '../shared/blindMatchers.js';
import { cannotTell } from '../shared/layers.js';
import { type Expect, moveToFront, register } from '../shared/register.js';
import { matcherTable, watchAssertions } from './assertions.js';
import { findCircus } from './circus.js';
import { JEST } from './internals.js';
import { JestOverrides } from './overrides.js';
import { followSetupFiles } from './setupFiles.js';

/** What is used of `@jest/globals`. Jest itself answers that import, also without injected globals. */
interface JestGlobals {
  readonly expect: Expect;
  readonly beforeAll: (hook: () => void) => void;
  readonly jest: { unmock(path: string): unknown };
}

/** The files that a test may require, from the folder of the entries. */
const entryFiles = lazy(() => {
  const { exports } = requireDependency('../../package.json') as {
    exports: Record<string, { require?: { default: string } }>;
  };
  return Object.values(exports).flatMap(({ require }) => (require ? `../../${require.default}` : []));
});

function findGlobals(require: NodeJS.Require): JestGlobals {
  const globals = orNothing(() => require('@jest/globals') as JestGlobals);
  if (globals === undefined || 'jasmine' in testGlobal()) {
    const advice =
      '__vitest_worker__' in testGlobal()
        ? "use 'snapsieve/vitest' in test.setupFiles"
        : "list it in setupFilesAfterEnv, and remove the runner and testRunner options from Jest's config";
    throw sieveError(`this entry needs the tests of Jest's default runner, so ${advice}.`);
  }
  if (typeof globals.expect !== 'function')
    throw sieveError("this entry needs Jest's expect, so list it in setupFilesAfterEnv, not in setupFiles.");
  return globals;
}

function noOverrides(makeError: () => Error): Overrides {
  const add = (): never => {
    throw makeError();
  };
  return { add, inForce: () => [], currentTest: () => undefined };
}

function setUpOnce({ expect, beforeAll, jest }: JestGlobals): void {
  // Under `automock`, Jest would make stubs of their exports.
  for (const file of entryFiles()) orNothing(() => jest.unmock(file));
  register(expect);
  guardBlindMatchers(matcherTable()?.matchers ?? {}, (_, [received]) => received);
  const circus = findCircus();
  if (typeof circus === 'string') {
    const isBun = realProcess!.versions.bun !== undefined;
    state().overrides = noOverrides(() => (isBun ? cannotTell('Bun does not say') : JEST.missing(circus)));
    if (!isBun && !(expect.getState() as { currentTestName?: string }).currentTestName)
      beforeAll(() => moveToFront(expect));
    return;
  }
  const overrides = new JestOverrides(circus);
  state().overrides = overrides;
  if (circus.hasStarted) return overrides.followTests();
  beforeAll(() => {
    overrides.followTests();
    moveToFront(expect);
  });
}

/** Sets up this test file, however many entries it loads and however often. */
export function setUpJest(createRequire: (from: string) => NodeJS.Require, entry: string, set: SetName): void {
  const globals = findGlobals(createRequire(entry));
  markSetUp(set);
  testFile().startedAt ??= worker.now();
  // It follows the project's moduleNameMapper.
  testFile().resolve = (specifier, from) => createRequire(from).resolve(specifier);
  shared('jest', () => setUpOnce(globals));
  testFile().findSetupFiles ??= followSetupFiles(createRequire(entry), testFile().findPath?.());
  if (set !== 'stable') shared('jest.assertions', () => watchAssertions(globals.expect));
}
