import { blamingCaller } from '../../platform/support/errors.js';
import { cached } from '../../platform/support/shared.js';
import { state } from '../../rules/scopes/state.js';
import { Session } from '../decide/session.js';
import { layoutFor } from '../serializers/plugins.js';
import { GIVEN_TO, OURS, type Printer, type PrinterConfig } from '../tree/printer.js';
import { view } from '../walk/view.js';
import { checkNotBlind } from './blind.js';
import { printLikeStored } from './stored.js';

/**
 * A snapshot serializer that fits both runners and `pretty-format`.
 *
 * @example const plugins: Serializer[] = [serializer];
 */
export interface Serializer {
  readonly test: (value: unknown) => boolean;
  /** The runners' types for the settings and the printer differ, and each must accept this function. */
  serialize(
    this: void,
    value: unknown,
    config: object,
    indentation: string,
    depth: number,
    refs: unknown[],
    printer: object,
  ): string;
}

/** A serializer ahead of this one hands over its values one by one. A snapshot has one config, so they number together. */
const sessions = new WeakMap<PrinterConfig, Session>();

function serialize(
  value: unknown,
  config: PrinterConfig,
  indentation: string,
  depth: number,
  refs: unknown[],
  printer: Printer,
): string {
  state().intercept?.(config, printer);
  // A user's serializer that wraps this one would otherwise be asked about the value without end.
  const wrapper = printer[GIVEN_TO];
  if (wrapper) {
    const plugins = config.plugins.filter((plugin) => plugin !== wrapper);
    return printer(value, { ...config, plugins }, indentation, depth, refs);
  }
  const isAskedFirst = config.plugins.length > 0 && OURS in config.plugins[0].test;
  // What a serializer ahead of this one hands over is no whole snapshot.
  const seesWhole = isAskedFirst || (depth === 0 && indentation === '');
  const first = isAskedFirst ? new Session() : cached(sessions, config, () => new Session({ seesWhole }));
  const request = { layout: layoutFor(config, printer), indentation, depth, refs };
  const viewed = printLikeStored(first, (session) => view(value, [], request, session));
  return (seesWhole ? checkNotBlind(viewed) : viewed).text;
}

/**
 * The snapshot serializer, for a manual set-up. It claims every value, and asks the runner's other
 * serializers about each before it prints it.
 *
 * @example expect.addSnapshotSerializer(serializer);
 */
export const serializer: Serializer = Object.freeze({
  test: Object.assign(() => true, { [OURS]: true }),
  serialize: blamingCaller(serialize),
});
