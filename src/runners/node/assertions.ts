// Node tells a serializer nothing of the assertion. So a hook wraps each test's own two, and works out which stored
// snapshot each is about to compare with.
import { readText } from '../../platform/host/fs.js';
import { builtIn, realProcess } from '../../platform/host/node.js';
import { testSources } from '../../platform/host/sources/index.js';
import { orNothing } from '../../platform/support/errors.js';
import { prototypeOf } from '../../platform/support/kinds.js';
import { cached, lazy, shared } from '../../platform/support/shared.js';
import type { NodeTest, TestContext } from './nodeTest.js';

/** One call of `t.assert.snapshot` or `t.assert.fileSnapshot`. */
export interface NodeAssertion {
  readonly test: TestContext;
  /** The file that its snapshot is stored in. */
  readonly file: string;
  /** Its name in that file. A file snapshot has none. */
  readonly key: string | undefined;
  readonly findStored: () => string | undefined;
  readonly value: unknown;
  /** Its last argument. */
  readonly options: object | undefined;
}

/** Goes around an assertion, which `assert` carries out with the given options. */
type Around = (assertion: NodeAssertion, assert: (options: object | undefined) => void) => void;

/** A snapshot file is a script that fills in `exports`. */
function snapshotsIn(file: string): Record<string, string | undefined> {
  const exports = {};
  orNothing((): unknown => builtIn('vm')!.runInNewContext(readText(file), { exports }));
  return exports;
}

/**
 * A hook would make any process report on tests, and Node also loads an `--import` into what a test forks. So it
 * goes only where the main file uses the runner.
 */
function isTestProcess(): boolean {
  const usesRunner = (text = ''): boolean => /['"]node:test['"]/.test(text);
  if (!realProcess!.getBuiltinModule('node:worker_threads').isMainThread) return false;
  if (realProcess!.execArgv.some((flag) => flag.endsWith('isolation=none'))) return true;
  return (
    usesRunner(orNothing(() => readText(realProcess!.argv[1]))) || testSources().some(({ text }) => usesRunner(text))
  );
}

/**
 * Calls back with each test's `assert` when the test first asks for it. Node binds it to the test's plan at that moment,
 * so asking any earlier would keep `t.plan` from counting.
 */
function onAssertions(runner: NodeTest, change: (test: TestContext, assert: TestContext['assert']) => void): void {
  runner.beforeEach((test) => {
    // A subtest runs the hook once for each test around it.
    if (Object.hasOwn(test, 'assert')) return;
    const get = lazy(() => {
      const assert = Reflect.get(prototypeOf(test)!, 'assert', test) as TestContext['assert'];
      change(test, assert);
      return assert;
    });
    Object.defineProperty(test, 'assert', { get, configurable: true });
  });
}

function startWatching(runner: NodeTest, isSure: boolean): Around[] {
  const arounds: Around[] = [];
  if (!isSure && !isTestProcess()) return arounds;
  let pathFor = (testPath: string): string => `${testPath}.snapshot`;
  const { setResolveSnapshotPath } = runner.snapshot;
  runner.snapshot.setResolveSnapshotPath = (resolve) => {
    setResolveSnapshotPath(resolve);
    pathFor = resolve;
  };
  const [files, counts] = [new Map<string, ReturnType<typeof snapshotsIn>>(), new Map<string, number>()];
  const run = (assertion: NodeAssertion, assert: (options?: object) => void, at = 0): void =>
    at === arounds.length
      ? assert(assertion.options)
      : arounds[at](assertion, (options) => run({ ...assertion, options }, assert, at + 1));
  onAssertions(runner, (test, assert) => {
    const { snapshot, fileSnapshot } = assert;
    assert.snapshot = (value, options) => {
      const file = pathFor(test.filePath ?? realProcess!.argv[1]);
      const name = `${file} ${test.fullName}`;
      const key = `${test.fullName} ${counts.set(name, (counts.get(name) ?? 0) + 1).get(name)}`;
      const findStored = (): string | undefined => cached(files, file, snapshotsIn)[key];
      run({ test, file, key, findStored, value, options: options as object }, (own) => snapshot(value, own));
    };
    assert.fileSnapshot = (value, path, options) => {
      const file = path as string;
      const findStored = (): string | undefined => orNothing(() => readText(file));
      run({ test, file, key: undefined, findStored, value, options: options as object }, (own) =>
        fileSnapshot(value, file, own),
      );
    };
  });
  return arounds;
}

/**
 * Has a function go around every snapshot assertion of this process. The first to be added is the outermost.
 * @param isSure whether the caller knows that this process runs tests
 */
export function aroundAssertions(runner: NodeTest, around: Around, isSure = false): void {
  shared('node.assertions', () => startWatching(runner, isSure)).push(around);
}
