import type { Predicate } from '../../selectors/context.js';
import { type Class, ownData } from '../../support/kinds.js';
import type { MaskOptions } from '../../support/placeholderOptions.js';
import { shared } from '../../support/shared.js';

/** What one decorator says. */
export type Effect =
  | { readonly kind: 'hidden'; readonly when?: Predicate }
  | { readonly kind: 'shown' }
  | { readonly kind: 'masked'; readonly options: MaskOptions }
  | { readonly kind: 'renamed'; readonly name: string }
  | { readonly kind: 'ordered'; readonly order: number }
  | { readonly kind: 'tagged'; readonly tag: string }
  | { readonly kind: 'optIn' };

/** A decorator as applied to one member, or to the class. */
export interface Mark {
  readonly effect: Effect;
  readonly name: string | symbol;
  readonly isStatic: boolean;
  /** Reads a `#private` member, which compilers of decorators may have turned into a WeakMap. */
  readonly privateAccess?: { readonly isGetter: boolean; readonly read: (source: object) => unknown };
}

/** A mark with the class that carries it. */
export interface ClassMark extends Mark {
  readonly owner: Class;
}

/** Where a compiler puts standard decorators' metadata when the engine has no symbol for it. */
export const METADATA = Symbol.for('Symbol.metadata');
const MARKS = Symbol.for('snapsieve.marks');

/** Marks live on the prototype or the decorator metadata, so they outlast a reload of this module. */
export function addMark(holder: object, mark: Mark): void {
  const marks = shared<Mark[]>('marks', () => [], holder);
  if (!marks.includes(mark)) marks.push(mark);
}

/** Keys that decorating leaves on a class or prototype. They are no members. */
export function isBookkeeping(key: PropertyKey): boolean {
  return key === MARKS || key === METADATA || key === Reflect.get(Symbol, 'metadata');
}

/** The marks that this very class carries. */
export function marksOf(owner: Class): ClassMark[] {
  const metadata = ownData(owner, (Reflect.get(Symbol, 'metadata') as symbol | undefined) ?? METADATA);
  return [owner.prototype as object | undefined, metadata as object | undefined]
    .flatMap((holder) => (holder ? ((ownData(holder, MARKS) as Mark[] | undefined) ?? []) : []))
    .map((mark) => ({ ...mark, owner }));
}
