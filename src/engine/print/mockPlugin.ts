import type { Plugin } from '../tree/printer.js';

interface Mock {
  readonly mock: { readonly calls: readonly unknown[]; readonly results: readonly unknown[] };
  getMockName(): string;
}

/** The runners bring a serializer for mock functions that `pretty-format` lacks. This one prints the same. */
export const mockPlugin: Plugin = {
  test: (value) => Boolean((value as { _isMockFunction?: unknown } | null | undefined)?._isMockFunction),
  serialize(value: Mock, config, indentation, depth, refs, printer) {
    const name = value.getMockName();
    const title = name === 'jest.fn()' || name === 'vi.fn()' ? '[MockFunction]' : `[MockFunction ${name}]`;
    if (value.mock.calls.length === 0) return title;
    const inner = indentation + config.indent;
    const lines = (['calls', 'results'] as const).map(
      (part) => `${inner}"${part}": ${printer(value.mock[part], config, inner, depth, refs)},\n`,
    );
    return `${title} {\n${lines.join('')}${indentation}}`;
  },
};
