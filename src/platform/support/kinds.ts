import { appended } from './lists.js';

/** Any class, abstract ones and ones with a private constructor included. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type
export type Class = Function;

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function canHaveMembers(value: unknown): value is object {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

export function prototypeOf(value: object): object | null {
  return Object.getPrototypeOf(value) as object | null;
}

/** Such as `[object Date]`: how the runners tell kinds apart, and right across realms. */
export function tagOf(value: unknown): string {
  try {
    return Object.prototype.toString.call(value);
  } catch {
    return '[object Unreadable]';
  }
}

export function isDate(value: unknown): value is Date {
  return isObject(value) && tagOf(value) === '[object Date]';
}

export function isRegExp(value: unknown): value is RegExp {
  return isObject(value) && tagOf(value) === '[object RegExp]';
}

export function isMapOrSet(value: unknown): value is Map<unknown, unknown> | Set<unknown> {
  if (!isObject(value)) return false;
  const tag = tagOf(value);
  return tag === '[object Map]' || tag === '[object Set]';
}

/** Unlike a plain function's, a class's `prototype` is read-only. */
export function isClass(value: unknown): boolean {
  return typeof value === 'function' && Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;
}

/** The value of an own data property. Runs no getter. */
export function ownData(holder: object, name: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(holder, name)?.value;
}

const lookUpGetter = Reflect.get(Object.prototype, '__lookupGetter__') as (this: object, name: PropertyKey) => unknown;

/** The getter that reading a name would run. Unlike asking for a descriptor, this allocates nothing. */
export function getterOf(holder: object, name: PropertyKey): Class | undefined {
  return lookUpGetter.call(holder, name) as Class | undefined;
}

/** The classes behind a prototype, most derived first, without `Object`. Empty for plain data. */
export function classesOf(prototype: object | null): Class[] {
  let classes: Class[] = [];
  for (let link = prototype; link !== null; link = prototypeOf(link)) {
    const owner = ownData(link, 'constructor');
    if (typeof owner !== 'function' || owner.prototype !== link) continue;
    if (owner.name !== 'Object' || prototypeOf(link) !== null) classes = appended(classes, owner);
  }
  return classes;
}

export function isPlainObject(value: unknown): value is Record<PropertyKey, unknown> {
  return tagOf(value) === '[object Object]' && classesOf(prototypeOf(value as object)).length === 0;
}

/** A function's text as the engine runs it, that is, after compilation. */
export function sourceOf(owner: Class): string {
  return Function.prototype.toString.call(owner);
}

export function isNative(owner: Class): boolean {
  const end = sourceOf(owner).slice(-32);
  return end.includes('[native code]') && /\{\s*\[native code\]\s*\}$/.test(end);
}

/** An `instanceof` test under which built-ins also match their twins from other realms. */
export function instanceTest(type: Class): (value: unknown) => boolean {
  // Fake timers swap the global Date for a class of their own.
  if (type === Date || type.name === 'Date' || type.name === 'ClockDate') return isDate;
  const isBuiltIn = isNative(type);
  const isTwin = (other: Class): boolean => other.name === type.name && isNative(other);
  const hasTwin = new WeakMap<object, boolean>();
  const own = ownData(type, Symbol.hasInstance) as ((value: unknown) => unknown) | undefined;
  return (value) => {
    try {
      // Calling it is several times quicker than having `instanceof` do so.
      if (own) return Boolean(own.call(type, value));
      if (value instanceof type) return true;
      if (!isBuiltIn || !isObject(value)) return false;
      const prototype = prototypeOf(value);
      if (type.name === 'Object' || prototype === null) return type.name === 'Object';
      if (!hasTwin.has(prototype)) hasTwin.set(prototype, classesOf(prototype).some(isTwin));
      return hasTwin.get(prototype)!;
    } catch {
      return false;
    }
  };
}

/** The name that the runners print before an object. */
export function constructorName(value: object): string {
  const owner: unknown = value.constructor;
  return (typeof owner === 'function' && owner.name) || 'Object';
}

/** Such as `number`, `date`, `array` or `User`. */
export function typeName(value: unknown): string {
  if (value === null) return 'null';
  if (!isObject(value)) return typeof value;
  try {
    if (isDate(value)) return 'date';
    if (Array.isArray(value)) return 'array';
    return classesOf(prototypeOf(value))[0]?.name || 'object';
  } catch {
    return 'object';
  }
}

/** Of any realm. */
export const isError = /* @__PURE__ */ instanceTest(Error);
