// A snapshot's text goes in, and a shape comes out, so that rules can be tried on what is stored.
import { type Shape, TOKEN, tokenFor } from '../../../../diagnose/advice/shape.js';
import { escapeRegExp } from '../../../../platform/support/text.js';
import { readTree } from '../../../../snapshots/stored/read.js';
import type { TreeNode } from '../../../../snapshots/stored/tree.js';
import type { Printed } from '../../protocol.js';

export class ShapeReader {
  /** Matches the placeholders that the live value has. Any other text in angle brackets is just text. */
  private readonly placeholder: RegExp;
  private readonly isEscaped: boolean;
  private readonly isText: boolean;
  private count = 0;

  /** @param printed what the test printed, which tells how to read its stored snapshot too */
  constructor({ shape, text }: Printed) {
    const json = JSON.stringify(shape);
    const labels = new Set(Array.from(json.matchAll(TOKEN), ([, label]) => escapeRegExp(label)));
    this.placeholder = new RegExp(`<(${[...labels].join('|') || '(?!)'})(?: (\\d+))?>`, 'g');
    this.isEscaped = text.includes('\\"') && !json.includes('\\\\\\"');
    this.isText = typeof shape === 'string';
  }

  /** All are taken apart, or none is. */
  read(texts: readonly string[]): Shape[] {
    const roots = this.isText ? [] : texts.map((text) => readTree(text).root);
    if (this.isText || roots.some(({ form }) => form === 'leaf'))
      return texts.map((text) => (this.isText && !text.startsWith('"') ? this.withTokens(text) : this.leaf(text)));
    return roots.map((root, at) => this.shapeOf(root, texts[at]));
  }

  private withTokens(text: string): string {
    return text.replace(this.placeholder, (_, label: string, number?: string) =>
      tokenFor(label, number ? `#${number}` : String(++this.count)),
    );
  }

  private leaf(text: string): Shape {
    if (/^(["'])[^]*\1$/.test(text))
      return this.withTokens(this.isEscaped ? text.slice(1, -1).replace(/\\(["\\])/g, '$1') : text.slice(1, -1));
    if (/^(?:true|false|null)$/.test(text) || (String(Number(text)) === text && Number.isFinite(Number(text))))
      return JSON.parse(text) as Shape;
    return { leaf: /^(?:undefined|NaN)$/.test(text) ? 'primitive' : 'unquoted', text: this.withTokens(text) };
  }

  private shapeOf(node: TreeNode, source: string, isInElement = false): Shape {
    const { form, key, text, children } = node;
    if (form === 'leaf' && isInElement && key === '')
      return this.withTokens(text.replaceAll('&lt;', '<').replaceAll('&gt;', '>'));
    if (form === 'leaf') return this.leaf(isInElement ? text.replace(/^\{([^]*)\}$/, '$1') : text);
    const items = children.map((child) => this.shapeOf(child, source, form === 'element'));
    const keys = children.map((child) => (child.key === '' ? null : this.withTokens(child.name ?? child.key)));
    const named = keys.filter((own) => own !== null);
    const name = form === 'element' ? text : text.slice(0, -1).trim();
    // A selector reaches a mock's calls and results as items.
    if (form !== 'element' && (named.length === 0 || text.startsWith('[MockFunction')))
      return { form: 'list', name: text === '[' ? '' : text, isSorted: false, keys: [], items };
    // An object cannot have one name twice, nor a member with none.
    if (new Set(named).size < (form === 'element' ? named : keys).length)
      return this.leaf(source.slice(node.start, node.end));
    const kind = name === 'Map' ? 'map' : 'object';
    return { form: form === 'element' ? form : kind, name, isSorted: false, keys, items };
  }
}
