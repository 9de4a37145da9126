import { testFile } from '../../platform/host/testFile.js';
import { testGlobal } from '../../platform/support/globals.js';
import { isObject } from '../../platform/support/kinds.js';
import { shared } from '../../platform/support/shared.js';
import type { Expect } from '../shared/register.js';
import { keepingClass, type SnapshotState } from '../shared/propertyMatchers.js';

interface Context {
  readonly snapshotState?: SnapshotState & { readonly _rootDir?: string };
}

type Matcher = (this: Context, received: unknown, ...rest: unknown[]) => unknown;

/** Makes property matchers keep the class, once for a test file. */
export function watchAssertions(expect: Expect): void {
  shared('jest.strict', () => {
    Object.assign(testFile(), { root: (expect.getState() as Context).snapshotState?._rootDir });
    // `expect.extend` would not give the matchers that it replaces, and Bun has no such table.
    const { matchers = {} } = (Reflect.get(testGlobal(), Symbol.for('$$jest-matchers-object')) ?? {}) as {
      matchers?: Record<string, Matcher>;
    };
    for (const name of ['toMatchSnapshot', 'toMatchInlineSnapshot'].filter((name) => name in matchers)) {
      matchers[name] = new Proxy(matchers[name], {
        apply(matcher, context: Context, [received, ...rest]: unknown[]) {
          const assert = (value: unknown): unknown => matcher.call(context, value, ...rest);
          const { snapshotState } = context;
          return snapshotState && isObject(rest[0])
            ? keepingClass(snapshotState, received, rest[0], assert)
            : assert(received);
        },
      });
    }
  });
}
