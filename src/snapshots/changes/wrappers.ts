// The children of an old and a new element go in. Out come those of one side that were put around what the other has.
import type { TreeNode } from '../stored/tree.js';
import type { Contents } from './likeness.js';

/** How many elements may have been put around one another at once. */
const MOST_LAYERS = 3;

export const contentOf = (element: TreeNode): TreeNode[] => element.children.filter(({ key }) => key === '');

/** What the other side has, by three degrees of likeness. */
class Others {
  private readonly values = new Set<number>();
  private readonly openings = new Set<string>();
  private readonly parts = new Set<string>();

  constructor(nodes: readonly TreeNode[], side: Contents) {
    for (const node of nodes) {
      this.values.add(side.valueOf(node));
      if (node.form !== 'element') continue;
      this.openings.add(openingOf(node, side));
      for (const part of partsOf(node, side)) this.parts.add(part);
    }
  }

  /** How well a node fits one of them. The same tag alone counts for little. */
  fit(node: TreeNode, side: Contents): number {
    if (this.values.has(side.valueOf(node))) return 3 + node.children.length;
    if (node.form !== 'element') return 0;
    return partsOf(node, side).filter((part) => this.parts.has(part)).length + Number(this.hasOpening(node, side));
  }

  hasOpening(node: TreeNode, side: Contents): boolean {
    return this.openings.has(openingOf(node, side));
  }
}

function openingOf({ text, children }: TreeNode, side: Contents): string {
  return text + children.map((child) => (child.key === '' ? '' : ` ${child.key}${side.valueOf(child)}`)).join('');
}

/** The tag alone, and with each attribute and child. */
function partsOf({ text, children }: TreeNode, side: Contents): string[] {
  return [text, ...children.map((child) => `${text} ${child.key}${side.valueOf(child)}`)];
}

/** The element, and those inside it that are wrappers too. None if it is not one. */
function layersOf(
  element: TreeNode,
  side: Contents,
  others: Others,
  left: number,
): { layers: TreeNode[]; fit: number } {
  const own = { layers: [], fit: others.fit(element, side) };
  const content = element.form === 'element' && left > 0 ? contentOf(element) : [];
  const hasAttributes = content.length < element.children.length;
  // An element that the other side has too, down to its attributes, was not added.
  if (content.length === 0 || (hasAttributes && others.hasOpening(element, side))) return own;
  const inner = content.map((child) => layersOf(child, side, others, left - 1)).filter(({ fit }) => fit >= 2);
  const fit = inner.reduce((sum, child) => sum + child.fit, 0) - 0.5;
  return fit > own.fit ? { layers: [element, ...inner.flatMap(({ layers }) => layers)], fit } : own;
}

export function wrappersAmong(
  nodes: readonly TreeNode[],
  side: Contents,
  otherNodes: readonly TreeNode[],
  otherSide: Contents,
): Set<TreeNode> {
  const [own, other] = [
    new Set(nodes.map((node) => side.valueOf(node))),
    new Set(otherNodes.map((node) => otherSide.valueOf(node))),
  ];
  const unmatched = otherNodes.filter((node) => !own.has(otherSide.valueOf(node)));
  const candidates = nodes.filter((node) => node.form === 'element' && !other.has(side.valueOf(node)));
  if (unmatched.length === 0 || candidates.length === 0) return new Set();
  const others = new Others(unmatched, otherSide);
  return new Set(candidates.flatMap((node) => layersOf(node, side, others, MOST_LAYERS).layers));
}
