// The parts of `pretty-format`'s plugin interface that both runners' printers have.

/** The settings that a runner's printer hands to a serializer. The last three are Vitest's. */
export interface PrinterConfig {
  readonly callToJSON: boolean;
  readonly colors: { readonly tag: { readonly open: string } };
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

/** Set on the `test` function of this package's serializer, in every copy. */
export const OURS = Symbol.for('snapsieve.serializer');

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

export type BuiltIn = 'testJson' | 'react' | 'dom' | 'domCollection' | 'immutable' | 'matcher' | 'mock';

/** The serializers to ask about a value before printing it, in the runner's order. */
export interface Plugins {
  readonly forObjects: readonly Plugin[];
  readonly forPrimitives: readonly Plugin[];
  /** Those that the runner brings along, and what each is for. */
  readonly builtIns: ReadonlyMap<Plugin, BuiltIn>;
}
