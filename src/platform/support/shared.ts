import { testGlobal } from './globals.js';

/**
 * State that all copies of this package see, by default for one test file. `jest.resetModules()`, or an ESM beside a CJS import,
 * loads the package twice.
 */
export function shared<T>(name: string, create: () => T, holder: object = testGlobal()): T {
  const key = Symbol.for(`snapsieve.${name}`);
  if (!Object.hasOwn(holder, key)) Object.defineProperty(holder, key, { value: create(), configurable: true });
  return (holder as Record<symbol, T>)[key];
}

/** Computes a value on first use. A RegExp with `\p` is worth it: making one takes up to a millisecond. */
export function lazy<T>(create: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: create() }).value;
}

interface Cache<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** Looks a key up in a Map or WeakMap, and fills it in on a miss. A closure for `create` costs the caller on a hit too. */
export function cached<K, V>(cache: Cache<K, V>, key: K, create: (key: K) => NoInfer<V>): V {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = create(key)));
  return value;
}
