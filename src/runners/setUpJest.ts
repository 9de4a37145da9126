import { state } from '../scopes/state.js';
import { shared } from '../support/shared.js';
import { findCircus, JestOverrides } from './jestOverrides.js';

/**
 * Sets up this test file, once however often the entry is loaded.
 *
 * @param register adds the serializer and the matchers
 */
export function setUpJest(beforeAll: (hook: () => void) => void, register: () => void): void {
  shared('jest', () => {
    const circus = findCircus();
    const overrides = new JestOverrides(circus);
    state().overrides = overrides;
    register();
    if (circus === undefined) return;
    if (circus.hasStarted) return overrides.followTests();
    beforeAll(() => {
      overrides.followTests();
      // The serializer added last is asked first. Ahead of the user's own, this one can scrub their text.
      register();
    });
  });
}
