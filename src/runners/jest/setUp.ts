// What `@jest/globals` gives goes in, and the test file comes out set up: serializer, matchers and overrides.
import { requireDependency } from '../../platform/host/libraries/require.js';
import { markSetUp, type SetName } from '../../platform/host/testFile.js';
import { orNothing } from '../../platform/support/errors.js';
import { lazy, shared } from '../../platform/support/shared.js';
import { state } from '../../rules/scopes/state.js';
import { type Expect, moveToFront, register } from '../shared/register.js';
import { watchAssertions } from './assertions.js';
import { findCircus } from './circus.js';
import { JestOverrides } from './overrides.js';

/** What is used of `@jest/globals`. Jest itself answers that import, also without injected globals. */
export interface JestGlobals {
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

function setUpOnce({ expect, beforeAll, jest }: JestGlobals): void {
  // Under `automock`, Jest would make stubs of their exports.
  for (const file of entryFiles()) orNothing(() => jest.unmock(file));
  const circus = findCircus();
  const overrides = new JestOverrides(circus);
  state().overrides = overrides;
  register(expect);
  if (circus === undefined) return;
  if (circus.hasStarted) return overrides.followTests();
  beforeAll(() => {
    overrides.followTests();
    moveToFront(expect);
  });
}

/** Sets up this test file, however many entries it loads and however often. */
export function setUpJest(globals: JestGlobals, set: SetName): void {
  markSetUp(set);
  shared('jest', () => setUpOnce(globals));
  if (set !== 'stable') watchAssertions(globals.expect);
}
