import * as vitestFormat from '@vitest/pretty-format';
import * as jestFormat from 'pretty-format';
import { mockPlugin } from '../../src/engine/print/mockPlugin.js';

export const SNAPSHOT_DEFAULTS = {
  escapeRegex: true,
  escapeString: false,
  printBasicPrototype: false,
  printFunctionName: false,
};

function printerOf(name, { format, plugins }) {
  const { ReactTestComponent, ReactElement, DOMElement, DOMCollection, Immutable, AsymmetricMatcher } = plugins;
  const builtIns = [
    ReactTestComponent,
    ReactElement,
    DOMElement,
    DOMCollection,
    Immutable,
    mockPlugin,
    AsymmetricMatcher,
  ];
  const print = (value, own, options = {}) =>
    format(value, { ...SNAPSHOT_DEFAULTS, ...options, plugins: [...own, ...builtIns] });
  return { name, print };
}

/** The two runners' printers, each with its own built-in plugins. */
export const printers = [printerOf('pretty-format', jestFormat), printerOf("Vitest's printer", vitestFormat)];
