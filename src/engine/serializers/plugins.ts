// Sorts a runner's list of serializers into those to ask about objects and those to ask about primitives.
import { orNothing } from '../../platform/support/errors.js';
import { cached } from '../../platform/support/shared.js';
import { Layout } from '../tree/layout.js';
import { type BuiltIn, OURS, type Plugin, type Plugins, type Printer, type PrinterConfig } from '../tree/printer.js';

const reactLike = (type: string): object => ({ $$typeof: Symbol.for(type), type: 'a', props: {} });

/** One value for each serializer that the runners bring along. */
const SPECIMENS: Record<BuiltIn, unknown> = {
  testJson: reactLike('react.test.json'),
  react: reactLike('react.element'),
  dom: { constructor: { name: 'HTMLElement' }, nodeType: 1 },
  domCollection: { constructor: { name: 'NodeList' } },
  immutable: { '@@__IMMUTABLE_ITERABLE__@@': true },
  matcher: reactLike('jest.asymmetricMatcher'),
  mock: Object.assign(() => {}, { _isMockFunction: true }),
};
const KINDS = Object.keys(SPECIMENS) as BuiltIn[];

const kinds = new WeakMap<Plugin, BuiltIn | null>();
const known = new WeakMap<readonly Plugin[], Plugins>();

/** The kind of the one specimen that a plugin claims, if it claims just one. */
function kindOf(plugin: Plugin): BuiltIn | null {
  const claimed = orNothing(() =>
    plugin.test('') || plugin.test(0) ? [] : KINDS.filter((kind) => plugin.test(SPECIMENS[kind])),
  );
  return claimed?.length === 1 ? claimed[0] : null;
}

/**
 * The runner's own serializers close the list and never claim a primitive. Not asking them about
 * every key and leaf is most of what makes this package quicker than the runner alone.
 */
function findBuiltIns(plugins: readonly Plugin[]): Map<Plugin, BuiltIn> {
  const builtIns = new Map<Plugin, BuiltIn>();
  for (const plugin of plugins.toReversed()) {
    const kind = builtIns.size < KINDS.length && cached(kinds, plugin, kindOf);
    if (!kind || [...builtIns.values()].includes(kind)) break;
    builtIns.set(plugin, kind);
  }
  return builtIns;
}

/** The layout for one set of a runner's printer settings. */
export function layoutFor(config: PrinterConfig, printer: Printer): Layout {
  const plugins = cached(known, config.plugins, () => {
    const others = config.plugins.filter((plugin) => !(OURS in plugin.test));
    const builtIns = findBuiltIns(others);
    return { forObjects: others, forPrimitives: others.slice(0, others.length - builtIns.size), builtIns };
  });
  // Each sandbox's objects have shapes of their own, and reading from many shapes is slow. A copy has one.
  return new Layout(Object.assign({}, config), printer, plugins);
}

export function findPlugin(plugins: readonly Plugin[], value: unknown, from = 0): Plugin | undefined {
  for (let at = from; at < plugins.length; at++) if (plugins[at].test(value)) return plugins[at];
  return undefined;
}

/** Whether a value is a plain object or array with none of the members that the runner's serializers go by. */
function isOrdinary(value: Record<string, unknown>): boolean {
  return (
    value.$$typeof === undefined &&
    (value.constructor === Object || value.constructor === Array) &&
    value.nodeType === undefined &&
    value['@@__IMMUTABLE_ITERABLE__@@'] === undefined &&
    value['@@__IMMUTABLE_RECORD__@@'] === undefined &&
    value._isMockFunction === undefined
  );
}

/** The first serializer that claims an object or function. */
export function pluginForObject({ forPrimitives, forObjects, builtIns }: Plugins, value: object): Plugin | undefined {
  const users = findPlugin(forPrimitives, value);
  // In a shorter list, one of the user's could have been taken for the runner's.
  if (users || (builtIns.size === KINDS.length && isOrdinary(value as Record<string, unknown>))) return users;
  return findPlugin(forObjects, value, forPrimitives.length);
}
