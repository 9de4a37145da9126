import type { Property } from './property.js';

/**
 * Which kinds of member are candidates for printing. A flag never set leaves what the runner does.
 *
 * @example members({ nonPublic: true, getters: false })
 */
export interface MemberFlags {
  /** `false` hides public members. */
  readonly public?: boolean;
  /** `true` adds `#private` and non-enumerable members; `false` hides all non-public ones. */
  readonly nonPublic?: boolean;
  /** `false` hides data members. */
  readonly fields?: boolean;
  /** `true` adds the getters written in a class; `false` runs no getter at all. */
  readonly getters?: boolean;
  /** `true` adds getters put on the prototype at run time, such as an ORM's lazy relations. */
  readonly virtual?: boolean;
  /** `true` makes a class given as a value print its static members. */
  readonly statics?: boolean;
  /** `false` looks past `toJSON`. */
  readonly toJSON?: boolean;
  /** `false` does not read `private` and `protected` from the class's source file. */
  readonly typescript?: boolean;
}

export type Flag = keyof MemberFlags;

export const FLAGS: readonly Flag[] = [
  'public',
  'nonPublic',
  'fields',
  'getters',
  'virtual',
  'statics',
  'toJSON',
  'typescript',
];

/** The flag that keeps a member out, and the fact about the member that it goes by. */
export interface Refusal {
  readonly flag: Flag;
  readonly because: string;
  /** Set for what `strict` leaves out of others' classes. No wildcard brings it back, and it is no state of the instance's. */
  readonly isOthers?: boolean;
}

const A_GETTER: Refusal = { flag: 'getters', because: 'it is a getter' };
const A_FIELD: Refusal = { flag: 'fields', because: 'it is a field' };
const VIRTUAL: Refusal = { flag: 'virtual', because: 'it is a getter added at run time' };
export const HIDES_NOTHING: Refusal = {
  flag: 'getters',
  because: 'it is a getter of a class that hides nothing, and no keep() or members({ getters: true }) asks for it',
};
const PUBLIC: Refusal = { flag: 'public', because: 'it is public' };

/** A member must pass both its kind flag and its visibility flag. */
export function refusalOf(property: Property, isGetter: boolean, flags: MemberFlags): Refusal | undefined {
  if (isGetter ? flags.getters === false : flags.fields === false) return isGetter ? A_GETTER : A_FIELD;
  if (property.home === 'prototype') {
    if (!flags.getters && !flags.virtual) return A_GETTER;
    const isVirtual = property.isVirtual();
    if (!(isVirtual ? flags.virtual : flags.getters)) return isVirtual ? VIRTUAL : A_GETTER;
  } else if (property.home !== 'listed' && flags.nonPublic !== true) {
    return { flag: 'nonPublic', because: property.restriction(false) ?? 'it is not enumerable' };
  }
  if (flags.public !== false && flags.nonPublic !== false) return undefined;
  const because = property.restriction(flags.typescript !== false);
  if (because === null) return flags.public === false ? PUBLIC : undefined;
  return flags.nonPublic === false ? { flag: 'nonPublic', because } : undefined;
}
