// The runners' own serializers differ in small ways from version to version. Asking them keeps the text theirs.
import { cached } from '../../platform/support/shared.js';
import type { Layout } from '../tree/layout.js';
import type { BuiltIn, Plugin } from '../tree/printer.js';

/** How a runner prints elements. */
export interface Habits {
  readonly printsShadowRoot: boolean;
  /** Whether it leaves out the attributes with which Vitest's browser mode marks elements. */
  readonly dropsOwnMarks: boolean;
  /** Whether an empty string among a React element's children takes a line, as in Jest 29. */
  readonly printsEmptyText: boolean;
}

const REACT_SPECIMEN = { type: 'a', props: { children: [''] } };
const DOM_SPECIMEN = {
  nodeType: 1,
  tagName: 'a',
  attributes: [{ name: 'mark', value: '__vitest_1__' }],
  childNodes: [],
  shadowRoot: { children: [''] },
};

const known = new WeakMap<Layout, Habits>();

export function habitsOf(layout: Layout): Habits {
  return cached(known, layout, () => {
    const print = (wanted: BuiltIn, specimen: object): string | undefined => {
      const plugin = [...layout.plugins.builtIns].find(([, kind]) => kind === wanted)?.[0];
      return plugin?.serialize!(
        specimen,
        { ...layout.config, maxDepth: 1, spacingOuter: '\n' },
        '',
        0,
        [],
        () => '',
      ) as string | undefined;
    };
    const dom = print('dom', DOM_SPECIMEN);
    return {
      printsShadowRoot: dom?.includes('#shadow-root') === true,
      dropsOwnMarks: dom?.includes('mark') === false,
      printsEmptyText: print('react', REACT_SPECIMEN)?.includes('</a>') === true,
    };
  });
}

/** How a runner's serializer prints a value past `maxDepth`, which is its name and no more. */
export function collapsedBy(plugin: Plugin, value: unknown, { config }: Layout): string {
  return plugin.serialize!(value, { ...config, maxDepth: 0 }, '', 0, [], () => '') as string;
}
