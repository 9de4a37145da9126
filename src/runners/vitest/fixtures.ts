// Vitest sets a file's or a worker's fixture up inside the first test that uses it, and tells nobody. So `test.extend`
// is wrapped, to learn which functions are such fixtures.
import { isPlainObject } from '../../platform/support/kinds.js';
import { shared } from '../../platform/support/shared.js';
import type { VitestOverrides } from './overrides.js';
import type { Extendable } from './tasks.js';

function inItsScope(fixture: unknown, options: unknown, overrides: VitestOverrides): unknown {
  const scope = isPlainObject(options) ? options.scope : undefined;
  if (typeof fixture !== 'function' || scope === undefined || scope === 'test') return fixture;
  return new Proxy(fixture, {
    apply: (_, self, given) => overrides.runInFile(scope, (): unknown => Reflect.apply(fixture, self, given)),
    // Vitest reads a fixture's text for the names of those that it needs.
    get: (_, name): unknown => (name === 'toString' ? () => fixture.toString() : Reflect.get(fixture, name)),
  });
}

/** `extend` takes `{ name: [fixture, options] }`, or from Vitest 4.1 on, a name, options and a fixture. */
function withScopes(given: unknown[], overrides: VitestOverrides): unknown[] {
  const [first, options, fixture] = given;
  if (!isPlainObject(first))
    return given.length < 3 ? given : [first, options, inItsScope(fixture, options, overrides)];
  const scoped = (value: unknown): unknown =>
    Array.isArray(value) && typeof value[0] === 'function'
      ? (value as unknown[]).with(0, inItsScope(value[0], value[1], overrides))
      : value;
  return [Object.fromEntries(Object.entries(first).map(([name, value]) => [name, scoped(value)]))];
}

export function watchFixtures(test: Extendable, overrides: VitestOverrides): Extendable {
  const { extend } = test;
  const wrap = (): void => {
    test.extend = function (...given) {
      return watchFixtures(extend.apply(this, withScopes(given, overrides)), overrides);
    };
  };
  shared('vitest.fixtures', wrap, test);
  return test;
}
