// Sorts a runner's list of serializers into those to ask about objects and those to ask about primitives.
import { cached } from '../support/shared.js';
import { Layout } from '../tree/layout.js';
import { OURS, type Plugin, type Plugins, type Printer, type PrinterConfig } from '../tree/printer.js';

const element = (type: string): object => ({ $$typeof: Symbol.for(type), type: 'a', props: {} });

/** One value for each serializer that the runners bring along. */
const SPECIMENS: readonly unknown[] = [
  element('react.test.json'),
  element('react.element'),
  { constructor: { name: 'HTMLElement' }, nodeType: 1 },
  { constructor: { name: 'NodeList' } },
  { '@@__IMMUTABLE_ITERABLE__@@': true },
  element('jest.asymmetricMatcher'),
  Object.assign(() => {}, { _isMockFunction: true }),
];

const specimenOf = new WeakMap<Plugin, number>();
const known = new WeakMap<readonly Plugin[], Plugins>();

/** The one specimen that a plugin claims, or -1. */
function findSpecimen(plugin: Plugin): number {
  try {
    const claimed = SPECIMENS.filter((specimen) => plugin.test(specimen));
    return claimed.length === 1 && !plugin.test('') && !plugin.test(0) ? SPECIMENS.indexOf(claimed[0]) : -1;
  } catch {
    return -1;
  }
}

/**
 * The runner's own serializers close the list and never claim a primitive. Not asking them about
 * every key and leaf is most of what makes this package quicker than the runner alone.
 */
function withoutBuiltIns(plugins: readonly Plugin[]): Plugin[] {
  const seen = new Set<number>();
  let end = plugins.length;
  for (; end > 0 && seen.size < SPECIMENS.length; end--) {
    const plugin = plugins[end - 1];
    const specimen = cached(specimenOf, plugin, () => findSpecimen(plugin));
    if (specimen < 0 || seen.has(specimen)) break;
    seen.add(specimen);
  }
  return plugins.slice(0, end);
}

/** The layout for one set of a runner's printer settings. */
export function layoutFor(config: PrinterConfig, printer: Printer): Layout {
  const plugins = cached(known, config.plugins, () => {
    const others = config.plugins.filter((plugin) => !(OURS in plugin.test));
    return { forObjects: others, forPrimitives: withoutBuiltIns(others) };
  });
  return new Layout(config, printer, plugins);
}

export function findPlugin(plugins: readonly Plugin[], value: unknown): Plugin | undefined {
  for (let at = 0; at < plugins.length; at++) if (plugins[at].test(value)) return plugins[at];
  return undefined;
}
