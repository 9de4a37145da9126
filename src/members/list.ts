import { hasInspector } from '../host/inspector.js';
import { type Class, ownData, sourceOf } from '../support/kinds.js';
import { escapeRegExp } from '../support/text.js';
import type { Lineage } from './lineage.js';
import { isBookkeeping } from './marks.js';
import { type KeyOrder, sortSlots } from './order.js';
import { privateMembersOf, privateNamesOf } from './privates.js';
import { ShapeCache } from './shapes.js';
import { Slot } from './slot.js';

/** Which members to list beyond the enumerable ones and the class's getters, and in what order. */
export interface Listing {
  readonly order: KeyOrder;
  readonly readsSource: boolean;
  readonly unlisted: boolean;
  readonly privates: boolean;
  /** Names to list as plain public fields wherever they live, such as an error's `message`. */
  readonly promoted?: readonly string[];
}

const plainShapes = new ShapeCache<readonly Slot[]>();
const NONE: readonly never[] = [];

/** The classes that declare a private name as a getter, or as a field. A base class comes first. */
function ownersOf(lineage: Lineage, name: string, isGetter: boolean): Class[] {
  const getter = new RegExp(`get\\s+${escapeRegExp(name)}\\s*\\(`);
  const declares = (owner: Class): boolean =>
    privateNamesOf(owner).has(name) && getter.test(sourceOf(owner)) === isGetter;
  return lineage.classes.filter(declares).reverse();
}

function privateSlots(target: object, lineage: Lineage): Slot[] {
  const native = lineage.privateNames.length > 0 && hasInspector() ? privateMembersOf(target) : [];
  const found = native.map((access, index) => {
    const { name, isGetter } = access;
    const earlier = native.slice(0, index).filter((other) => other.name === name && other.isGetter === isGetter);
    return { name, access, owner: ownersOf(lineage, name, isGetter).at(earlier.length) };
  });
  for (const { name, owner, privateAccess } of lineage.marks) {
    if (privateAccess && !found.some((other) => other.name === name && other.owner === owner)) {
      found.push({ name: String(name), access: { name: String(name), ...privateAccess }, owner });
    }
  }
  const depthOf = (owner: Class | undefined): number => (owner ? lineage.classes.indexOf(owner) : -1);
  found.sort((a, b) => depthOf(b.owner) - depthOf(a.owner));
  return found.map(({ name, access, owner }, index) => {
    const isShadowed = found.some((other, at) => at > index && other.name === name);
    const qualifiedName = isShadowed ? `${owner?.name || 'Base'}.${name}` : undefined;
    return new Slot(name, 'private', lineage, { owner, access, qualifiedName });
  });
}

/** A class's methods, and what every function has, are not its static state. */
function isMachinery(target: object, name: string | symbol): boolean {
  if (typeof target !== 'function') return false;
  return name === 'length' || name === 'name' || name === 'prototype' || typeof ownData(target, name) === 'function';
}

function findSlots(target: object, lineage: Lineage | undefined, listing: Listing): Slot[] {
  const slots = new Map<string | symbol, Slot>();
  const unlisted: (string | symbol)[] = [];
  for (const name of Reflect.ownKeys(target)) {
    if (isBookkeeping(name)) continue;
    if (!Object.prototype.propertyIsEnumerable.call(target, name)) unlisted.push(name);
    else slots.set(name, new Slot(name, 'listed', lineage));
  }
  for (const name of listing.promoted ?? NONE) slots.set(name, new Slot(name, 'listed', undefined));
  for (const slot of lineage?.inheritedSlots() ?? NONE) if (!slots.has(slot.name)) slots.set(slot.name, slot);
  for (const name of listing.unlisted ? unlisted : NONE) {
    if (!slots.has(name) && !isMachinery(target, name)) slots.set(name, new Slot(name, 'unlisted', lineage));
  }
  const privates = lineage && listing.privates ? privateSlots(target, lineage) : NONE;
  return sortSlots([...slots.values(), ...privates], listing.order, listing.readsSource);
}

/** The members of an object, in printing order. None of them is read. */
export function listSlots(target: object, lineage: Lineage | undefined, listing: Listing): readonly Slot[] {
  const keys = Object.keys(target);
  const keysTellAll =
    !listing.privates &&
    listing.promoted === undefined &&
    listing.order !== 'declared' &&
    Object.getOwnPropertySymbols(target).length === 0 &&
    (!listing.unlisted || Object.getOwnPropertyNames(target).length === keys.length);
  if (!keysTellAll) return findSlots(target, lineage, listing);
  const shapes = lineage?.shapes ?? plainShapes;
  let slots = shapes.get(keys, listing.order);
  if (slots === undefined) shapes.set(keys, listing.order, (slots = findSlots(target, lineage, listing)));
  return slots;
}
