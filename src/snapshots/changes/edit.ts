// The model of a difference. An edit is one difference in one place, and a change is all the edits that are one
// decision for a reviewer.
import type { Step } from '../../model/selectors/path.js';

/** In the order in which changes that are otherwise alike are shown. */
export const KINDS = [
  'relinked',
  'changed',
  'removed',
  'renamed',
  'added',
  'reordered',
  'wrapped',
  'deleted',
  'new',
  'moved',
  'reformatted',
] as const;
export const WARNINGS = ['masked', 'unmasked', 'emptied', 'secret', 'deleted'] as const;

export type Kind = (typeof KINDS)[number];
export type Warning = (typeof WARNINGS)[number];

/** A path from its end. Most paths are never printed, and their beginnings are shared. */
export type Trail = { readonly step: Step; readonly before: Trail } | undefined;

export function stepsOf(trail: Trail): Step[] {
  const steps: Step[] = [];
  for (let at = trail; at; at = at.before) steps.push(at.step);
  return steps.reverse();
}

export interface Edit {
  readonly kind: Kind;
  readonly member: string;
  /** Edits of one kind with the same topic are one change. */
  readonly topic: string;
  readonly trail: Trail;
  /** The line of the new snapshot, counted from 0. */
  readonly line: number;
  /** As printed, but without what may be a secret. */
  readonly before: string | null;
  readonly after: string | null;
  readonly warnings: readonly Warning[];
  /** Says it in words, where the two texts do not. */
  readonly note?: string;
  /** For words in a text: where the new ones stand in their leaf, and the line around them on each side. */
  readonly words?: { readonly start: number; readonly end: number; readonly context: readonly [string, string] };
}

/** Tells the edits to keep from those to put back. */
export type Choice = (edit: Edit) => boolean;

export interface Place {
  /** As the caller has named the file. */
  readonly file: string;
  readonly line: number;
  readonly test: string;
  readonly edit: Edit;
}

export interface Change {
  readonly id: string;
  readonly kind: Kind;
  readonly member: string;
  readonly warnings: readonly Warning[];
  readonly places: readonly Place[];
}
