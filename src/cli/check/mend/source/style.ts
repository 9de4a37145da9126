import type { Program } from '@babel/types';
import { quote } from '../../../../platform/support/describe.js';
import { nodesOf } from '../../../../snapshots/stored/calls.js';

/** How a file is written, so that an edit looks like the rest of it. */
export class FileStyle {
  readonly lineEnd: string;
  readonly semicolon: string;
  readonly indent: string;
  private readonly quote: string;

  constructor(text: string, program: Program) {
    const nodes = nodesOf(program);
    const attributes = new Set<unknown>(nodes.flatMap((node) => (node.type === 'JSXAttribute' ? [node.value] : [])));
    const quotes = nodes
      .filter((node) => node.type === 'StringLiteral' && !attributes.has(node))
      .map(({ start }) => text[start!]);
    const ends = nodes
      .filter(({ type }) => /^(?:Import|Variable)Declaration|ExpressionStatement$/.test(type))
      .map(({ end }) => text[end! - 1]);
    const isMostly = (items: string[], wanted: string): boolean =>
      items.filter((item) => item === wanted).length * 2 > items.length;
    this.quote = isMostly(quotes, '"') ? '"' : "'";
    this.semicolon = isMostly(ends, ';') ? ';' : '';
    this.lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
    this.indent = /^(?:\t| {2,4})(?=[^\s*])/m.exec(text)?.[0] ?? '  ';
  }

  string(value: string): string {
    return this.quote === '"' ? JSON.stringify(value) : quote(value);
  }

  /** Code with semicolons and two spaces for each level, as this file would have it. Its first line gets no margin. */
  restyled(code: string, margin = ''): string {
    return code
      .replace(/;$/gm, this.semicolon)
      .replace(/^(?: {2})+/gm, (spaces) => this.indent.repeat(spaces.length / 2))
      .replaceAll('\n', this.lineEnd + margin);
  }
}
