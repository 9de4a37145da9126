import { noteUse } from '../../host/engine.js';
import { testFile } from '../../host/entry.js';
import { realProcess } from '../../host/node.js';
import type { MatcherContext, MatcherResult } from '../../matchers/shared/context.js';
import { unwrap } from '../../scopes/sieve.js';
import { state } from '../../scopes/state.js';
import { sieveError } from '../../support/errors.js';
import { shared } from '../../support/shared.js';
import { engine, lazyMatchers } from '../standIns.js';
import { nodeFrames, type NodeTest } from './nodeTest.js';
import { NodeOverrides } from './overrides.js';

/** Node hands a serializer the value alone, so only the stack tells which assertion is calling. */
function serialize(value: unknown): string {
  const isText = typeof (unwrap(value)?.value ?? value) === 'string';
  const isForFile = isText && nodeFrames().some(({ functionName }) => functionName === 'fileSnapshotAssertion');
  const text = isForFile ? engine().formatText(value as string) : engine().format(value);
  noteUse();
  return text;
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

/** Sets up Node's own runner under `strict`, once however often the entry is loaded. */
export function setUpNode(): void {
  const { assert, snapshot, getTestContext } = (realProcess?.getBuiltinModule('node:test') ?? {}) as NodeTest;
  if (assert?.register === undefined) {
    const here = realProcess ? `this is ${realProcess.version}` : 'this is not Node';
    throw sieveError(
      `snapsieve/node needs Node 22.14 or later, and ${here}. Upgrade Node, or compare the text of format(value, reset, strict).`,
    );
  }
  shared('node', () => {
    Object.assign(testFile(), { isStrict: true });
    state().overrides = new NodeOverrides(getTestContext);
    snapshot.setDefaultSnapshotSerializers([serialize]);
    for (const [name, matcher] of Object.entries(lazyMatchers)) assert.register(name, asAssertion(matcher as never));
  });
}
