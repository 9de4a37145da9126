import { hasInspector } from '../../platform/host/classes/inspector.js';
import { type Class, getterOf, isNative, ownData, prototypeOf, sourceOf } from '../../platform/support/kinds.js';
import { appended } from '../../platform/support/lists.js';
import { cached } from '../../platform/support/shared.js';
import { compareText, escapeRegExp } from '../../platform/support/text.js';
import type { ClassInfo } from './classInfo.js';
import { isBookkeeping } from './marks/marks.js';
import { type CompareNames, type KeyOrder, sortProperties } from './order.js';
import { privateMembersOf, privateNamesOf } from './privates.js';
import { Property } from './property.js';
import { ShapeCache } from './shapes.js';

/** Which members to list beyond the enumerable ones and the class's getters, and in what order. */
export interface Listing {
  readonly order: KeyOrder;
  readonly readsSource: boolean;
  readonly unlisted: boolean;
  readonly privates: boolean;
  /** Names to list as plain public fields wherever they live, such as an error's `message`. */
  readonly promoted?: readonly string[];
}

const newShapes = (): ShapeCache<readonly Property[]> => new ShapeCache();
/** By comparator, so that none outlives what it was made for. */
const plainShapes = new WeakMap<object, ShapeCache<readonly Property[]>>();
const sortedShapes = newShapes();
const NO_MEMBERS: readonly PropertyKey[] = [Symbol.toStringTag, Symbol.species, '__proto__'];
const NONE: readonly never[] = [];

/** The classes that declare a private name as a getter, or as a field. A base class comes first. */
function ownersOf(classInfo: ClassInfo, name: string, isGetter: boolean): Class[] {
  const getter = new RegExp(`get\\s+${escapeRegExp(name)}\\s*\\(`);
  const declares = (owner: Class): boolean =>
    privateNamesOf(owner).has(name) && getter.test(sourceOf(owner)) === isGetter;
  return classInfo.classes.filter(declares).reverse();
}

function privateProperties(target: object, classInfo: ClassInfo): Property[] {
  const native = classInfo.privateNames.length > 0 && hasInspector() ? privateMembersOf(target) : [];
  const found = native.map((access, index) => {
    const { name, isGetter } = access;
    const earlier = native.slice(0, index).filter((other) => other.name === name && other.isGetter === isGetter);
    return { name, access, owner: ownersOf(classInfo, name, isGetter).at(earlier.length) };
  });
  for (const { name, owner, privateAccess } of classInfo.marks) {
    if (privateAccess && !found.some((other) => other.name === name && other.owner === owner)) {
      found.push({ name: String(name), access: { name: String(name), ...privateAccess }, owner });
    }
  }
  const depthOf = (owner: Class | undefined): number => (owner ? classInfo.classes.indexOf(owner) : -1);
  found.sort((a, b) => depthOf(b.owner) - depthOf(a.owner));
  return found.map(({ name, access, owner }, index) => {
    const isShadowed = found.some((other, at) => at > index && other.name === name);
    const qualifiedName = isShadowed ? `${owner?.name || 'Base'}.${name}` : undefined;
    return new Property(name, 'private', classInfo, { owner, access, qualifiedName });
  });
}

function isEnumerable(holder: object, name: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(holder, name);
}

/** Getters and, for a class, its base classes' static fields. A base class's come first. */
function findInherited(classInfo: ClassInfo): readonly Property[] {
  const { identity, isStatic } = classInfo;
  let found: readonly Property[] = NONE;
  let shadowed: ReadonlySet<PropertyKey> | undefined;
  let names: readonly (string | symbol)[] = NONE;
  for (let holder: object | null = identity; holder !== null; holder = prototypeOf(holder)) {
    const candidate = isStatic ? holder : ownData(holder, 'constructor');
    const owner = typeof candidate === 'function' ? candidate : undefined;
    if (owner && (isStatic || owner.name === 'Object') && (owner === Object || isNative(owner))) break;
    if (names.length > 0) shadowed = new Set([...(shadowed ?? NONE), ...names]);
    names = Reflect.ownKeys(holder);
    let level: Property[] = [];
    for (let at = 0; at < names.length; at++) {
      const name = names[at];
      if (shadowed?.has(name) || NO_MEMBERS.includes(name) || isBookkeeping(name)) continue;
      const getter = getterOf(holder, name);
      if (getter || (isStatic && isEnumerable(holder, name)))
        level = appended(level, new Property(name, getter ? 'prototype' : 'listed', classInfo, { owner, getter }));
    }
    found = found.length === 0 ? level : level.concat(found);
  }
  return found;
}

/** What is found once for all the instances of a class. */
interface Common {
  readonly inherited: readonly Property[];
  readonly shapes: ShapeCache<readonly Property[]>;
}

function commonTo(classInfo: ClassInfo): Common {
  return (classInfo.common ??= { inherited: findInherited(classInfo), shapes: newShapes() }) as Common;
}

/** A class's methods, and what every function has, are not its static state. */
function isNoState(target: object, name: string | symbol): boolean {
  if (typeof target !== 'function') return false;
  return name === 'length' || name === 'name' || name === 'prototype' || typeof ownData(target, name) === 'function';
}

function findProperties(target: object, classInfo: ClassInfo | undefined, listing: Listing): Property[] {
  const properties = new Map<string | symbol, Property>();
  const unlisted: (string | symbol)[] = [];
  for (const name of Reflect.ownKeys(target)) {
    if (isBookkeeping(name)) continue;
    if (!isEnumerable(target, name)) unlisted.push(name);
    else properties.set(name, new Property(name, 'listed', classInfo));
  }
  for (const name of listing.promoted ?? NONE) properties.set(name, new Property(name, 'listed', undefined));
  const fromClasses = classInfo ? commonTo(classInfo).inherited : NONE;
  for (const property of fromClasses) if (!properties.has(property.name)) properties.set(property.name, property);
  for (const name of listing.unlisted ? unlisted : NONE) {
    if (!properties.has(name) && !isNoState(target, name))
      properties.set(name, new Property(name, 'unlisted', classInfo));
  }
  const privates = classInfo && listing.privates ? privateProperties(target, classInfo) : NONE;
  return sortProperties([...properties.values(), ...privates], listing.order, listing.readsSource);
}

function plainShapesFor(order: CompareNames | null): ShapeCache<readonly Property[]> {
  return order === compareText ? sortedShapes : cached(plainShapes, order ?? NONE, newShapes);
}

/** The members of an object, in printing order. None of them is read. */
export function listMembers(target: object, classInfo: ClassInfo | undefined, listing: Listing): readonly Property[] {
  const keys = Object.keys(target);
  const keysTellAll =
    !listing.privates &&
    listing.promoted === undefined &&
    listing.order !== 'declared' &&
    Object.getOwnPropertySymbols(target).length === 0 &&
    (!listing.unlisted || Object.getOwnPropertyNames(target).length === keys.length);
  if (!keysTellAll) return findProperties(target, classInfo, listing);
  const shapes = classInfo ? commonTo(classInfo).shapes : plainShapesFor(listing.order);
  let properties = shapes.get(keys, listing.order);
  if (properties === undefined)
    shapes.set(keys, listing.order, (properties = findProperties(target, classInfo, listing)));
  return properties;
}
