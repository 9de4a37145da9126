import type { Layout } from '../layout.js';
import type { Node, Placeholder } from '../nodes.js';
import type { Output } from './output.js';

export type WritePlaceholder = (placeholder: Placeholder) => string;

/** The white space at one level of nesting. */
export interface Margin {
  readonly indentation: string;
  /** Before a branch's first member, between two, and after the last. */
  readonly first: string;
  readonly between: string;
  readonly last: string;
  inner: Margin | undefined;
}

/** The text writer, as its part for markup sees it. */
export interface Pen {
  readonly out: Output;
  readonly layout: Layout;
  readonly writePlaceholder: WritePlaceholder;
  /** Whether it counts each node's characters, and so has to see every node. */
  readonly isCounting: boolean;
  inside(margin: Margin): Margin;
  write(node: Node, margin: Margin, depth: number): void;
  /** A node's text, which is not added to the output. */
  textOf(node: Node, margin: Margin, depth: number): string;
}
