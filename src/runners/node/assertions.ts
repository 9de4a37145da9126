// Node tells a serializer nothing of the assertion. So a hook wraps each test's own two, and works out which stored
// snapshot each is about to compare with.
import { readText } from '../../platform/host/fs.js';
import { builtIn, realProcess } from '../../platform/host/node.js';
import { testSources } from '../../platform/host/sources/index.js';
import { orNothing } from '../../platform/support/errors.js';
import { cached, shared } from '../../platform/support/shared.js';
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

function startWatching(runner: NodeTest): Around[] {
  const arounds: Around[] = [];
  if (!isTestProcess()) return arounds;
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
  runner.beforeEach((test) => {
    const { snapshot, fileSnapshot } = test.assert;
    test.assert.snapshot = (value, options) => {
      const file = pathFor(test.filePath ?? realProcess!.argv[1]);
      const name = `${file} ${test.fullName}`;
      const key = `${test.fullName} ${counts.set(name, (counts.get(name) ?? 0) + 1).get(name)}`;
      const findStored = (): string | undefined => cached(files, file, snapshotsIn)[key];
      run({ test, file, key, findStored, value, options: options as object }, (own) => snapshot(value, own));
    };
    test.assert.fileSnapshot = (value, path, options) => {
      const file = path as string;
      const findStored = (): string | undefined => orNothing(() => readText(file));
      run({ test, file, key: undefined, findStored, value, options: options as object }, (own) =>
        fileSnapshot(value, file, own),
      );
    };
  });
  return arounds;
}

/** Has a function go around every snapshot assertion of this process. The first to be added is the outermost. */
export function aroundAssertions(runner: NodeTest, around: Around): void {
  shared('node.assertions', () => startWatching(runner)).push(around);
}
