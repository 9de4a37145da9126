// One snapshot's text, taken apart. Each node knows its span, and `write.ts` gives the very same text back.

/** `parts` is a text and the markup after it, as Emotion prints styles above an element. */
export type Form = 'leaf' | 'object' | 'list' | 'element' | 'parts';

export interface TreeNode {
  readonly form: Form;
  /** What prints before the value, such as `"id": `, `1 => ` or `class=`. An item has none. */
  readonly key: string;
  /** The name in that key, if a selector can spell it. */
  readonly name: string | undefined;
  /** All of a leaf. For the others what opens them, such as `User {` or `[`, or an element's tag. */
  readonly text: string;
  /** An element's attributes come first. */
  readonly children: readonly TreeNode[];
  /** The span of the value, without its key. */
  readonly start: number;
  readonly end: number;
}

/** How the nodes are laid out. */
export interface Layout {
  /** One level of indentation. `undefined` has everything on one line. */
  readonly indent: string | undefined;
  /** Whether the last member has a comma too. In JSON it has none. */
  readonly hasLastComma: boolean;
  /** What follows a comma or a colon, where everything is on one line and has one. */
  readonly space?: string;
}

export interface Tree {
  readonly root: TreeNode;
  readonly layout: Layout;
  /** What stands around the root, such as a file's last line break, or the quotes of a string that holds JSON. */
  readonly before: string;
  readonly after: string;
}

const NONE: readonly TreeNode[] = [];

export interface Key {
  readonly key: string;
  readonly name: string | undefined;
}

export const NO_KEY: Key = { key: '', name: undefined };

/** All nodes are made here, so that they have one shape. */
export function nodeOf(
  form: Form,
  { key, name }: Key,
  text: string,
  start: number,
  end: number,
  children = NONE,
): TreeNode {
  return { form, key, name, text, children, start, end };
}

/** A text that is not taken apart. */
export function asOneLeaf(text: string): Tree {
  const layout = { indent: '  ', hasLastComma: true };
  return { root: nodeOf('leaf', NO_KEY, text, 0, text.length), layout, before: '', after: '' };
}

/** A node, and all below it, in the order in which they print. */
export function eachNode(node: TreeNode, visit: (node: TreeNode, parent?: TreeNode) => void, parent?: TreeNode): void {
  visit(node, parent);
  for (const child of node.children) eachNode(child, visit, node);
}

/** Past this depth a snapshot is compared as text, since the readers use the call stack. */
export const MOST_LEVELS = 300;
