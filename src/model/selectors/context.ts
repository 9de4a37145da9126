import type { Class } from '../../platform/support/kinds.js';

/**
 * What a member is, apart from its value.
 *
 * @example omit(({ member }) => member.kind === 'getter')
 */
export interface Member {
  /** A property's name, a Map entry's key, an attribute's name, an item's index, or `'$'` for the root. */
  readonly name: string | symbol | number;
  readonly kind: 'field' | 'getter' | 'entry' | 'attribute' | 'item' | 'root';
  /** False for a class instance's `#x`, `_x`, symbol, non-enumerable, `private` and `protected` members. */
  readonly isPublic: boolean;
  /** True for a getter that was put on the prototype at run time. */
  readonly isVirtual: boolean;
  /** The class that declares the member. Plain data has none. */
  readonly declaredBy: Class | undefined;
  /** The member's `@tagged` tags. */
  readonly tags: readonly string[];
}

/**
 * What a predicate is told about a member.
 *
 * @example omit(({ value, depth }) => value === 0 && depth > 1)
 */
export interface Context {
  readonly member: Member;
  /** Read on first use, then cached. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a callback knows what it selected
  readonly value: any;
  /** The object that holds the member. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as above
  readonly source: any;
  /** 0 for the root's members. Arrays and Sets add none. */
  readonly depth: number;
  /** Such as `$.items[0].sku`, itself a valid selector. */
  readonly path: string;
}

/**
 * Selects members by anything that a path cannot say.
 *
 * @example const isNegative: Predicate = ({ value }) => value < 0;
 */
export type Predicate = (context: Context) => boolean;

/**
 * A path, a RegExp or symbol for a name, a predicate, or an array of these.
 *
 * @example const noise: Selector = ['items[*].took', /Ms$/];
 */
export type Selector = string | RegExp | symbol | Predicate | readonly Selector[];

/** The engine's own view of a member. Presets test it directly, which spares making a Context. */
export interface Subject {
  readonly value: unknown;
  readonly source: unknown;
  readonly name: string | symbol | number;
  readonly parent: Subject | undefined;
  context(): Context;
  /** The member of this name beside it, if there is one. */
  sibling(name: string): { readonly value: unknown } | undefined;
}

/** On a Context: what it was made from. */
export const SUBJECT = Symbol.for('snapsieve.subject');

export function subjectOf(context: Context): Subject {
  return Reflect.get(context, SUBJECT) as Subject;
}

export interface Test {
  (subject: Subject): boolean;
  /** Set where no primitive can pass, so that none need be asked. */
  readonly isForObjects?: boolean;
  /** The same test, where it asks about nothing but the value and cannot throw. */
  readonly ofValue?: (value: unknown) => boolean;
}
