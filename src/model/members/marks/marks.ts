import type { Predicate } from '../../selectors/context.js';
import { type Class, ownData } from '../../../platform/support/kinds.js';
import type { MaskOptions } from '../../../platform/support/placeholderOptions.js';
import { shared } from '../../../platform/support/shared.js';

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

function metadataKey(): symbol {
  return (Symbol as { metadata?: symbol }).metadata ?? METADATA;
}

/** Marks live on the prototype or the decorator metadata, so they outlast a reload of this module. */
export function addMark(holder: object, mark: Mark): void {
  const marks = shared<Mark[]>('marks', () => [], holder);
  if (!marks.includes(mark)) marks.push(mark);
}

/** Keys that decorating leaves on a class or prototype. They are no members. */
export function isBookkeeping(key: PropertyKey): boolean {
  return typeof key === 'symbol' && (key === MARKS || key === METADATA || key === metadataKey());
}

function addMarks(marks: ClassMark[], holder: unknown, owner: Class, isStatic: boolean): void {
  const own = holder ? (ownData(holder, MARKS) as Mark[] | undefined) : undefined;
  if (own) for (const mark of own) if (mark.isStatic === isStatic) marks.push({ ...mark, owner });
}

/** The marks of a class and its base classes, given most derived first. A base class's come first. */
export function marksOf(classes: readonly Class[], isStatic: boolean): ClassMark[] {
  const marks: ClassMark[] = [];
  for (let at = classes.length - 1; at >= 0; at--) {
    addMarks(marks, classes[at].prototype, classes[at], isStatic);
    addMarks(marks, ownData(classes[at], metadataKey()), classes[at], isStatic);
  }
  return marks;
}
