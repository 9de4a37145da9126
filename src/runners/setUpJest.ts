import { state } from '../scopes/state.js';
import { shared } from '../support/shared.js';
import { findCircus, JestOverrides } from './jestOverrides.js';
import { type Expect, moveToFront, register } from './register.js';

/** Sets up this test file, once however often the entry is loaded. */
export function setUpJest(expect: Expect, beforeAll: (hook: () => void) => void): void {
  shared('jest', () => {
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
  });
}
