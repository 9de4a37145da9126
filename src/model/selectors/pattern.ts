import type { Test } from './context.js';

export type Name = string | symbol;

/** One level of a parsed selector. */
export type Segment =
  | { readonly kind: 'name'; readonly name: Name }
  /** A glob or a RegExp. */
  | { readonly kind: 'like'; readonly accepts: (name: Name) => boolean }
  | { readonly kind: 'anyName' }
  | { readonly kind: 'index'; readonly index: number }
  | { readonly kind: 'anyItem' }
  | { readonly kind: 'anyMember' }
  /** Any number of levels, none included. */
  | { readonly kind: 'deep' };

/** A selector in the one form that the engine knows: a path, and perhaps a test of what it finds. */
export interface Pattern {
  /** `root`: written with `$`. `path`: other text. `loose`: a RegExp, symbol or predicate. */
  readonly form: 'root' | 'path' | 'loose';
  readonly segments: readonly Segment[];
  readonly test?: Test;
}

/** Where an item stands in its collection. */
export interface Position {
  readonly index: number;
  readonly length: number;
}

/** One move down a value: to a name, to an item, or (`null`) to a Map's key, which no path names. */
export type Move = Name | Position | null;

export const DEEP: Segment = { kind: 'deep' };
export const ANY_NAME: Segment = { kind: 'anyName' };
export const ANY_ITEM: Segment = { kind: 'anyItem' };
export const ANY_MEMBER: Segment = { kind: 'anyMember' };

/** The segments of a pattern that may start at any depth. */
export function floating({ form, segments }: Pattern): readonly Segment[] {
  return form === 'root' || segments.length === 0 ? segments : [DEEP, ...segments];
}

function accepts(segment: Segment, move: Move): boolean {
  if (segment.kind === 'anyMember') return true;
  if (move === null) return false;
  if (typeof move === 'object') {
    if (segment.kind !== 'index') return segment.kind === 'anyItem';
    return move.index === (segment.index < 0 ? move.length + segment.index : segment.index);
  }
  if (segment.kind === 'name') return segment.name === move;
  return segment.kind === 'anyName' || (segment.kind === 'like' && segment.accepts(move));
}

/**
 * The positions in `segments` that one move leads to from position `at`. Reaching
 * `segments.length` is a match. Following all positions at once never backtracks.
 */
export function advance(segments: readonly Segment[], at: number, move: Move): number[] {
  const reached: number[] = [];
  while (segments[at].kind === 'deep') reached.push(at++);
  const segment = segments[at];
  const wantsName = segment.kind === 'name' || segment.kind === 'like' || segment.kind === 'anyName';
  if (accepts(segment, move)) reached.push(at + 1);
  // An index may be left out on the way to a name.
  else if (wantsName && typeof move === 'object' && move !== null && reached.length === 0) reached.push(at);
  return reached;
}
