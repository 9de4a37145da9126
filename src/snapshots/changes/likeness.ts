// How nodes are told to be the same, or alike, wherever they stand and however they are indented.
import { cached } from '../../platform/support/shared.js';
import type { TreeNode } from '../stored/tree.js';
import { overlap } from './sequences.js';

/** A large node is known well enough by its first levels. */
const MOST_TRAITS = 200;
/** These say which item it is, more than the others do. */
const NAMING = /^\W?(?:_?id|key|name|sku|slug|title|path|label|href)\W/;

/** One side of a comparison. Both sides share their numbers. */
export class Contents {
  private readonly known = new Map<TreeNode, number>();
  private readonly knownTraits = new Map<TreeNode, Set<string>>();

  /** @param plain gives what a key or a leaf is compared as */
  constructor(
    private readonly numbers: Map<string, number>,
    readonly plain: (text: string) => string,
  ) {}

  /** Two nodes have the same number if they have the same value. Their own keys do not count. */
  valueOf(node: TreeNode): number {
    let number = this.known.get(node);
    if (number !== undefined) return number;
    let text = node.form[1] + this.plain(node.text);
    for (const child of node.children)
      text += `\0${this.plain(child.key)}\0${child.form === 'leaf' ? `=${this.plain(child.text)}` : this.valueOf(child)}`;
    number = cached(this.numbers, text, () => this.numbers.size);
    if (node.form !== 'leaf') this.known.set(node, number);
    return number;
  }

  /** The leaves below a node, each with its key, and the tags of its elements. */
  traitsOf(node: TreeNode): Set<string> {
    return cached(this.knownTraits, node, () => {
      const traits = new Set<string>(node.key === '' ? [] : [`key ${this.plain(node.key)}`]);
      const queue = [node];
      for (let at = 0; at < queue.length && traits.size < MOST_TRAITS; at++) {
        const { form, key, text, children } = queue[at];
        if (form === 'element') traits.add(`<${text}`);
        if (form === 'leaf' && at > 0) traits.add(this.plain(key + text));
        if (form === 'leaf' && NAMING.test(key) && at <= node.children.length) traits.add(`!${this.plain(key + text)}`);
        for (const child of children.slice(0, MOST_TRAITS)) queue.push(child);
      }
      return traits;
    });
  }
}

export interface BothSides {
  readonly old: Contents;
  readonly now: Contents;
}

/** From 0 to 1. */
export function likenessOf(old: TreeNode, now: TreeNode, sides: BothSides): number {
  if (old.form !== now.form) return 0;
  if (old.form !== 'leaf') return overlap(sides.old.traitsOf(old), sides.now.traitsOf(now));
  const wordsOf = (text: string): Set<string> => new Set(text.slice(0, 2000).match(/\w+/g));
  return overlap(wordsOf(old.text), wordsOf(now.text));
}
