// What `exact` and `strict` need of Jest's snapshot assertions: the stored snapshot, and the original value wherever
// property matchers make a copy.
import { testFile } from '../../platform/host/testFile.js';
import { testGlobal } from '../../platform/support/globals.js';
import { isObject } from '../../platform/support/kinds.js';
import { unwrap } from '../../rules/scopes/sieve.js';
import { withRules } from '../../rules/scopes/withRules.js';
import { toPrint } from '../shared/propertyMatchers.js';
import type { Expect } from '../shared/register.js';
import { refuseSnapshots, type SnapshotState, watcherOf } from '../shared/snapshots.js';
import { JEST } from './internals.js';

interface JestSnapshots extends SnapshotState {
  readonly _rootDir?: string;
}

interface Context {
  readonly snapshotState: JestSnapshots;
  readonly utils: { readonly subsetEquality: unknown };
  equals: (a: unknown, b: unknown, testers?: unknown[], ...rest: unknown[]) => boolean;
}

type Matcher = (this: Context, received: unknown, ...rest: unknown[]) => unknown;

const BUILT_IN = Symbol.for('$$jest-internal-matcher');
const TAKE_PROPERTIES = ['toMatchSnapshot', 'toMatchInlineSnapshot'];

function isCopyOf(copy: unknown, value: object, properties: object): boolean {
  const names = new Set([...Object.keys(value), ...Object.keys(properties)]);
  return isObject(copy) && copy !== value && Object.keys(copy).filter((name) => names.has(name)).length === names.size;
}

/**
 * Jest checks property matchers with the context's `equals`, and at once hands its copy to `match`. That holds for a
 * custom matcher too, whatever value it passes on.
 * @param given the matcher's own argument, which may be a `sieve` around the value
 */
function watchEquals(context: Context, given: unknown): void {
  const { equals, snapshotState, utils } = context;
  context.equals = (value, properties, testers, ...rest) => {
    const isEqual = equals(value, properties, testers, ...rest);
    if (!isEqual || !isObject(value) || !isObject(properties) || !testers?.includes(utils.subsetEquality))
      return isEqual;
    const original = unwrap(given)?.value === value ? given : value;
    watcherOf(JEST, snapshotState).replaceCopy = (copy) =>
      isCopyOf(copy, value, properties) ? toPrint(original, properties, copy) : copy;
    return isEqual;
  };
}

function watched(name: string | symbol, matcher: Matcher): Matcher {
  const takesProperties = TAKE_PROPERTIES.includes(name as string);
  if (!takesProperties && Reflect.get(matcher, BUILT_IN) === true) return matcher;
  return new Proxy(matcher, {
    apply(_, context: Context, [received, ...rest]: unknown[]) {
      watcherOf(JEST, context.snapshotState).replaceCopy = undefined;
      watchEquals(context, received);
      const sieved = takesProperties && isObject(rest[0]) ? unwrap(received) : undefined;
      if (sieved === undefined) return matcher.call(context, received, ...rest);
      const result = matcher.call(context, sieved.value, ...rest) as { message: () => string };
      return { ...result, message: () => withRules(sieved.rules, result.message) };
    },
  });
}

/** `expect.extend` would not give the matchers that it replaces. */
export function matcherTable(): { matchers?: Record<string, Matcher> } | undefined {
  return Reflect.get(testGlobal(), Symbol.for('$$jest-matchers-object')) as ReturnType<typeof matcherTable>;
}

/** Call it once for a test file. */
export function watchAssertions(expect: Expect): void {
  const { snapshotState } = expect.getState() as Partial<Context>;
  // Bun has Jest's API, and none of its internals.
  if (snapshotState === undefined) return;
  testFile().findRoot = () => JEST.need('_rootDir', snapshotState._rootDir);
  watcherOf(JEST, snapshotState);
  const table = matcherTable();
  const matchers = table?.matchers;
  if (matchers === undefined) return refuseSnapshots(snapshotState, () => JEST.missing('jest-matchers-object'));
  for (const [name, matcher] of Object.entries(matchers)) matchers[name] = watched(name, matcher);
  table!.matchers = new Proxy(matchers, {
    set: (_, name, matcher: Matcher) => Reflect.set(matchers, name, watched(name, matcher)),
  });
}
