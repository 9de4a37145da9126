import { cached } from '../../platform/support/shared.js';
import type { Plugins, Printer, PrinterConfig } from './printer.js';

/** A value that no rule touched stands for itself, which keeps big trees small. */
export type Primitive = string | number | bigint | boolean | null | undefined;

/** What all the branches of one kind and class have in common. */
export interface Style {
  /** A `map`'s keys are values, and `maxWidth` cuts it as it cuts a `list`. */
  readonly form: 'object' | 'list' | 'map' | 'element';
  readonly open: string;
  readonly close: string;
  /** Between a key and its value. Lists have none. */
  readonly arrow: ': ' | ' => ' | undefined;
  /** How it prints past `maxDepth`. */
  readonly collapsed: string;
  /** Set for a marker: why the value itself does not print. */
  readonly why?: string;
}

/** Where in the output a value stands. */
export interface PrintContext {
  readonly layout: Layout;
  readonly indentation: string;
  readonly depth: number;
}

export const MAP: Style = { form: 'map', open: 'Map {', close: '}', arrow: ' => ', collapsed: '[Map]' };
export const SET: Style = { form: 'list', open: 'Set {', close: '}', arrow: undefined, collapsed: '[Set]' };

/** Each is made when it is first needed. */
type Styles = Record<'object' | 'namedObject' | 'list' | 'namedList', Style | undefined>;

const stylesByName = new Map<string, Styles>();

function newStyles(): Styles {
  return { object: undefined, namedObject: undefined, list: undefined, namedList: undefined };
}

function newObjectStyle(name: string, open: string): Style {
  return { form: 'object', open, close: '}', arrow: ': ', collapsed: `[${name}]` };
}

function newListStyle(name: string, open: string): Style {
  return { form: 'list', open, close: ']', arrow: undefined, collapsed: `[${name}]` };
}

const OF_OBJECTS = newStyles();

function stylesOf(name: string): Styles {
  return name === 'Object' ? OF_OBJECTS : cached(stylesByName, name, newStyles);
}

const elementStyles = new Map<string, Style>();

export function elementStyle(name: string): Style {
  return cached(elementStyles, name, () => ({
    form: 'element',
    open: `<${name}`,
    close: `</${name}>`,
    arrow: undefined,
    collapsed: `<${name} … />`,
  }));
}

/** How Vitest prints a shadow root inside its host: a heading, and its children below. */
export const SHADOW_HEADING: Style = {
  form: 'element',
  open: '#shadow-root',
  close: '',
  arrow: undefined,
  collapsed: '',
};

const BARE_KEY = /^(?!__proto__$)[a-z_]\w*$/i;

/** How one runner, with one `snapshotFormat`, spells the common shapes. */
export class Layout {
  readonly quote: string;
  /** From Vitest 5 on, `min` keeps class names, and `maxWidth` cuts objects too and counts what it cut. */
  readonly isVitest5: boolean;
  /** Whether a key prints in double quotes, unescaped. */
  readonly hasUsualKeys: boolean;
  readonly escape = this.escaped.bind(this);
  private leafConfig: PrinterConfig | undefined = undefined;

  constructor(
    readonly config: PrinterConfig,
    readonly printer: Printer,
    readonly plugins: Plugins,
  ) {
    this.quote = config.singleQuote ? "'" : '"';
    this.isVitest5 = config.quoteKeys !== undefined;
    this.hasUsualKeys = !config.singleQuote && !config.escapeString && config.quoteKeys !== false;
  }

  objectStyle(name: string): Style {
    const styles = stylesOf(name);
    return this.showsName(name, 'Object')
      ? (styles.namedObject ??= newObjectStyle(name, `${name} {`))
      : (styles.object ??= newObjectStyle(name, '{'));
  }

  listStyle(name: string, isArguments = false): Style {
    const styles = stylesOf(name);
    return this.showsName(name, 'Array') && !(isArguments && this.config.min)
      ? (styles.namedList ??= newListStyle(name, `${name} [`))
      : (styles.list ??= newListStyle(name, '['));
  }

  private escaped(text: string): string {
    if (!this.config.escapeString) return text;
    return text.replace(this.config.singleQuote ? /['\\]/g : /["\\]/g, '\\$&');
  }

  primitive(value: Primitive): string {
    if (typeof value === 'string') return this.quote + this.escaped(value) + this.quote;
    if (typeof value === 'bigint') return `${value}n`;
    return Object.is(value, -0) ? '-0' : String(value);
  }

  printsBare(name: string): boolean {
    return this.config.quoteKeys === false && BARE_KEY.test(name);
  }

  /** Has the runner print a value with no members to filter, such as a RegExp or a function. */
  delegate(value: unknown, indentation = '', depth = 0): string {
    this.leafConfig ??= { ...this.config, plugins: this.plugins.forPrimitives, maxOutputLength: Infinity };
    return this.printer(value, this.leafConfig, indentation, depth, []);
  }

  private showsName(name: string, basic: string): boolean {
    const { min, printBasicPrototype } = this.config;
    return (!min || this.isVitest5) && (name !== basic || printBasicPrototype);
  }
}
