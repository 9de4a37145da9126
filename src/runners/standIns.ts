// Stand-ins for the serializer and the matchers, which load the engine when they are first called.
import { loadEngine, loadPrinter, noteUse } from '../host/engine.js';
import type { matchers } from '../matchers/index.js';
import type { format, formatText } from '../print/format.js';
import type { Serializer } from '../print/serializer.js';
import { blamingCaller } from '../support/errors.js';
import { lazy } from '../support/shared.js';
import { OURS } from '../tree/printer.js';

/** What the entries need of the main one. */
interface Engine {
  readonly serializer: Serializer;
  readonly matchers: typeof matchers;
  readonly format: typeof format;
  readonly formatText: typeof formatText;
}

export const engine = lazy(() => loadEngine() as Engine);
export const printer = lazy(() => loadPrinter() as Pick<Engine, 'serializer' | 'formatText'>);

export const lazySerializer: Serializer = Object.freeze({
  test: Object.assign(() => true, { [OURS]: true }),
  serialize: blamingCaller<void, Parameters<Serializer['serialize']>, string>((...request) => {
    const text = printer().serializer.serialize(...request);
    noteUse();
    return text;
  }),
});

function standIn<Name extends keyof typeof matchers>(name: Name): (typeof matchers)[Name] {
  return blamingCaller(function (this: unknown, ...given: unknown[]): unknown {
    return Reflect.apply(engine().matchers[name], this, given);
  }) as (typeof matchers)[Name];
}

export const lazyMatchers: typeof matchers = {
  toShowMember: standIn('toShowMember'),
  toMaskMember: standIn('toMaskMember'),
  toHideMember: standIn('toHideMember'),
  toConcealMember: standIn('toConcealMember'),
  toHaveVisibleMembers: standIn('toHaveVisibleMembers'),
  toEqualFiltered: standIn('toEqualFiltered'),
  toBeStable: standIn('toBeStable'),
};
