import { prototypeOf } from '../../platform/support/kinds.js';
import { state } from '../../rules/scopes/state.js';
import { layoutFor } from '../serializers/plugins.js';
import type { Layout } from '../tree/layout.js';
import type { Printer, PrinterConfig } from '../tree/printer.js';

/** Takes any call, read or write, and does nothing. */
const inert: unknown = new Proxy(() => {}, {
  get: (_, name) => (name === Symbol.toPrimitive ? () => '' : inert),
  set: () => true,
  apply: () => inert,
});

/**
 * The running runner's printer, with the user's serializers and `snapshotFormat`. Neither runner
 * hands it out, so this starts a snapshot on a stand-in for the runner's state, which counts and
 * stores nothing, and stops it as soon as the serializer is called.
 */
export function runnerLayout(): Layout | undefined {
  const real = state().snapshotState?.();
  if (real === undefined) return undefined;
  const standIn = new Proxy(
    {},
    {
      get: (_, name) => (/format/i.test(String(name)) ? (Reflect.get(real, name) as unknown) : inert),
      set: () => true,
    },
  );
  let layout: Layout | undefined;
  state().intercept = (config, printer) => {
    layout = layoutFor(config as PrinterConfig, printer as Printer);
    // The runner reads the stack of what is thrown, and formatting a real one would load its source maps.
    throw Object.create(Error.prototype) as Error;
  };
  try {
    Reflect.apply(Reflect.get(prototypeOf(real)!, 'match') as () => void, standIn, [
      { received: {}, testName: '', testId: '' },
    ]);
  } catch {
    // Stopped as planned, or a runner that works otherwise: then the defaults apply.
  } finally {
    state().intercept = undefined;
  }
  return layout;
}
