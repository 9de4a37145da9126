// The differences of two trees, as a tree. Each names the edit that decides whether it is kept.
import type { TreeNode } from '../stored/tree.js';
import type { Edit, Trail } from './edit.js';

/** Words of a new leaf, and those that stood there. */
export interface Hunk {
  readonly start: number;
  readonly end: number;
  readonly before: string;
  readonly edit: Edit;
}

/** Two nodes that stand for the same member, and differ. */
export interface Delta {
  /** For another key. */
  key?: Edit;
  /** For another value, which is then not looked into. */
  whole?: Edit;
  /** For another class or tag. */
  head?: Edit;
  hunks?: readonly Hunk[];
  slots?: readonly Slot[];
  order?: Edit;
  /** Whether the printer sorts the children, so that their order follows from the rest. */
  isSorted?: boolean;
}

/** An element that only one side has around some children. */
export interface Wrapper {
  readonly node: TreeNode;
  readonly edit: Edit;
}

/** A child on one side. The children of a wrapper count as children of what is around it. */
export interface Child {
  readonly node: TreeNode;
  readonly trail: Trail;
  readonly position: number;
  /** The outermost first. */
  readonly wrappers: readonly Wrapper[];
}

/** A child on either side, or on both. */
export interface Slot {
  readonly old?: Child;
  readonly now?: Child;
  /** For one that came or went. */
  readonly edit?: Edit;
  readonly delta?: Delta;
}
