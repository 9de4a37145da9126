// The runners' own serializers differ in small ways from version to version. Asking them keeps the text theirs.
import { cached } from '../support/shared.js';
import type { Layout } from '../tree/layout.js';
import type { Plugin } from '../tree/printer.js';

/** How a runner prints elements. */
export interface Habits {
  readonly printsShadowRoot: boolean;
  /** Whether it leaves out the attributes with which Vitest's browser mode marks elements. */
  readonly dropsOwnMarks: boolean;
}

const SPECIMEN = {
  nodeType: 1,
  tagName: 'a',
  attributes: [{ name: 'mark', value: '__vitest_1__' }],
  childNodes: [],
  shadowRoot: { children: [''] },
};

const known = new WeakMap<Layout, Habits>();

export function habitsOf(layout: Layout): Habits {
  return cached(known, layout, () => {
    const plugin = [...layout.plugins.builtIns].find(([, kind]) => kind === 'dom')?.[0];
    const text = plugin?.serialize!(SPECIMEN, { ...layout.config, maxDepth: 1 }, '', 0, [], () => '') as
      string | undefined;
    return {
      printsShadowRoot: text?.includes('#shadow-root') === true,
      dropsOwnMarks: text?.includes('mark') === false,
    };
  });
}

/** How a runner's serializer prints a value past `maxDepth`, which is its name and no more. */
export function collapsedBy(plugin: Plugin, value: unknown, { config }: Layout): string {
  return plugin.serialize!(value, { ...config, maxDepth: 0 }, '', 0, [], () => '') as string;
}
