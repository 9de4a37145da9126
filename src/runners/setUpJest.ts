import { state } from '../scopes/state.js';
import { orNothing } from '../support/errors.js';
import { shared } from '../support/shared.js';
import { findCircus } from './jestBlocks.js';
import { beforeTests } from './jestStart.js';
import { JestOverrides } from './overrides/jest.js';
import { type Expect, moveToFront, register } from './register.js';

/** The built files that a test may import. Under `automock`, Jest would make stubs of their exports. */
const ENTRIES = ['index', 'jest', 'jestStrict', 'serializer', 'decorators'];

/** Sets up this test file, once however often the entry is loaded. */
export function setUpJest(
  expect: Expect,
  beforeAll: (hook: () => void) => void,
  jest: { unmock(path: string): unknown },
): void {
  shared('jest', () => {
    for (const name of ENTRIES) orNothing(() => jest.unmock(`./${name}.js`));
    const circus = findCircus();
    const overrides = new JestOverrides(circus);
    state().overrides = overrides;
    register(expect);
    if (circus === undefined) return;
    if (circus.hasStarted) return overrides.followTests();
    beforeTests(circus, beforeAll, () => {
      overrides.followTests();
      moveToFront(expect);
    });
  });
}
