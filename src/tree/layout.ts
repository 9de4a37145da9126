import type { Primitive, Style } from './nodes.js';
import { type Plugins, pluginsOf, type Printer, type PrinterConfig } from './plugins.js';

export const MAP: Style = { open: 'Map {', close: '}', arrow: ' => ', collapsed: '[Map]' };
export const SET: Style = { open: 'Set {', close: '}', arrow: undefined, collapsed: '[Set]' };

const BARE_KEY = /^(?!__proto__$)[a-z_]\w*$/i;

/** How one runner, with one `snapshotFormat`, spells the common shapes. */
export class Layout {
  readonly plugins: Plugins;
  readonly quote: string;
  /** From Vitest 5 on, `min` keeps class names, and `maxWidth` cuts objects too and counts what it cut. */
  readonly isVitest5: boolean;
  private readonly objectStyles = new Map<string, Style>();
  private readonly listStyles = new Map<string, Style>();

  constructor(
    readonly config: PrinterConfig,
    private readonly printer: Printer,
  ) {
    this.plugins = pluginsOf(config);
    this.quote = config.singleQuote ? "'" : '"';
    this.isVitest5 = config.quoteKeys !== undefined;
  }

  /** The layout for settings that another serializer made up. */
  with(config: PrinterConfig): Layout {
    return config === this.config ? this : new Layout(config, this.printer);
  }

  objectStyle(name: string): Style {
    let style = this.objectStyles.get(name);
    if (style === undefined) {
      style = { open: `${this.prefix(name, 'Object')}{`, close: '}', arrow: ': ', collapsed: `[${name}]` };
      this.objectStyles.set(name, style);
    }
    return style;
  }

  listStyle(name: string, isArguments = false): Style {
    let style = this.listStyles.get(name);
    if (style === undefined) {
      const prefix = isArguments && this.config.min ? '' : this.prefix(name, 'Array');
      style = { open: `${prefix}[`, close: ']', arrow: undefined, collapsed: `[${name}]` };
      this.listStyles.set(name, style);
    }
    return style;
  }

  readonly escape = (text: string): string => {
    if (!this.config.escapeString) return text;
    return text.replace(this.config.singleQuote ? /['\\]/g : /["\\]/g, '\\$&');
  };

  primitive(value: Primitive): string {
    if (typeof value === 'string') return this.quote + this.escape(value) + this.quote;
    if (typeof value === 'bigint') return `${value}n`;
    return Object.is(value, -0) ? '-0' : String(value);
  }

  printsBare(name: string): boolean {
    return this.config.quoteKeys === false && BARE_KEY.test(name);
  }

  /** Has the runner print a value with no members to filter, such as a RegExp or a function. */
  delegate(value: unknown, indentation = '', depth = 0): string {
    const config = { ...this.config, plugins: this.plugins.forPrimitives, maxOutputLength: Infinity };
    return this.printer(value, config, indentation, depth, []);
  }

  private prefix(name: string, basic: string): string {
    const { min, printBasicPrototype } = this.config;
    return (min && !this.isVitest5) || (name === basic && !printBasicPrototype) ? '' : `${name} `;
  }
}
