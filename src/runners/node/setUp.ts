import { matchers } from '../../diagnose/matchers/index.js';
import type { MatcherContext, MatcherResult } from '../../diagnose/matchers/shared/context.js';
import { formatSnapshot } from '../../engine/print/format.js';
import { realProcess } from '../../platform/host/node.js';
import { markSetUp, type SetName, testFile, withStored } from '../../platform/host/testFile.js';
import { sieveError } from '../../platform/support/errors.js';
import { shared } from '../../platform/support/shared.js';
import { unwrap } from '../../rules/scopes/sieve.js';
import { state } from '../../rules/scopes/state.js';
import { aroundAssertions } from './assertions.js';
import { NODE } from './internals.js';
import { nodeFrames, type NodeTest } from './nodeTest.js';
import { NodeOverrides } from './overrides.js';
import { preloadedFiles } from './preloads.js';
import { watchMockTimers } from './timers.js';

function isForFile(): boolean {
  const { isFileSnapshot } = testFile();
  if (isFileSnapshot !== undefined) return isFileSnapshot;
  const callers = nodeFrames().map(({ functionName }) => functionName);
  if (callers.includes('snapshotAssertion')) return false;
  if (callers.includes('fileSnapshotAssertion')) return true;
  throw NODE.missing('fileSnapshotAssertion');
}

function serialize(value: unknown): string {
  const isText = typeof (unwrap(value)?.value ?? value) === 'string';
  return formatSnapshot(value, isText && isForFile());
}

/** A matcher as a function of `t.assert`: the value comes first, and a failure throws. */
function asAssertion(
  matcher: (this: MatcherContext, ...given: unknown[]) => MatcherResult | Promise<MatcherResult>,
): (...given: unknown[]) => unknown {
  const conclude = ({ pass, message }: MatcherResult): void => {
    if (!pass)
      throw new (realProcess!.getBuiltinModule('node:assert').AssertionError)({
        message: message(),
        stackStartFn: assertion,
      });
  };
  function assertion(...given: unknown[]): unknown {
    const result = matcher.call({}, ...given);
    return 'then' in result ? result.then(conclude) : conclude(result);
  }
  return assertion;
}

/** Sets up Node's own runner, once however often the entry is loaded. */
export function setUpNode(set: SetName): void {
  const runner = (realProcess?.getBuiltinModule('node:test') ?? {}) as NodeTest;
  const { assert, snapshot, getTestContext } = runner;
  if (assert?.register === undefined) {
    const here = realProcess ? `this is ${realProcess.version}` : 'this is not Node';
    throw sieveError(
      `snapsieve/node needs Node 22.14 or later, and ${here}. Upgrade Node, or compare the text of format(value, reset, exact).`,
    );
  }
  markSetUp(set);
  testFile().findSetupFiles = preloadedFiles;
  if (set === 'exact') {
    const watch = (): void =>
      aroundAssertions(runner, ({ findStored, options }, run) => withStored(findStored, () => run(options)));
    shared('node.stored', watch);
    shared('node.mock', () => watchMockTimers(runner.mock));
  }
  shared('node', () => {
    state().overrides = new NodeOverrides(getTestContext);
    snapshot.setDefaultSnapshotSerializers([serialize]);
    for (const [name, matcher] of Object.entries(matchers)) assert.register(name, asAssertion(matcher as never));
  });
}
