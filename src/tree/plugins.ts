import { cached } from '../support/shared.js';

/** The settings that a runner's printer hands to a serializer. The last three are Vitest's. */
export interface PrinterConfig {
  readonly callToJSON: boolean;
  readonly colors: unknown;
  readonly compareKeys?: ((a: string, b: string) => number) | null;
  readonly escapeString: boolean;
  readonly indent: string;
  readonly maxDepth: number;
  readonly maxWidth: number;
  readonly min: boolean;
  readonly plugins: readonly Plugin[];
  readonly printBasicPrototype: boolean;
  readonly spacingInner: string;
  readonly spacingOuter: string;
  readonly maxOutputLength?: number;
  readonly singleQuote?: boolean;
  readonly quoteKeys?: boolean;
}

/** On a printer that this package made: the serializer that it was made for. */
export const GIVEN_TO = Symbol.for('snapsieve.givenTo');

export interface Printer {
  (
    value: unknown,
    config: PrinterConfig,
    indentation: string,
    depth: number,
    refs: unknown[],
    hasCalledToJSON?: boolean,
  ): string;
  [GIVEN_TO]?: Plugin;
}

/** A serializer in either of `pretty-format`'s styles. */
export interface Plugin {
  readonly test: (value: unknown) => unknown;
  serialize?(
    value: unknown,
    config: PrinterConfig,
    indentation: string,
    depth: number,
    refs: unknown[],
    printer: Printer,
  ): unknown;
  print?(
    value: unknown,
    print: (value: unknown) => string,
    indent: (text: string) => string,
    options: object,
    colors: unknown,
  ): unknown;
}

/** The serializers to ask about a value before printing it, in the runner's order. */
export interface Plugins {
  readonly forObjects: readonly Plugin[];
  readonly forPrimitives: readonly Plugin[];
}

/** Set on the `test` function of this package's serializer, in every copy. */
export const OURS = Symbol.for('snapsieve.serializer');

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

export function pluginsOf({ plugins }: PrinterConfig): Plugins {
  return cached(known, plugins, () => {
    const others = plugins.filter((plugin) => !(OURS in plugin.test));
    return { forObjects: others, forPrimitives: withoutBuiltIns(others) };
  });
}
