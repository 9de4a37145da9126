import { hasInspector } from '../../platform/host/classes/inspector.js';
import { isMapOrSet, isObject, ownData } from '../../platform/support/kinds.js';
import { privateMembersOf } from './privates.js';

const LEVELS = 4;

/** What an object holds, found without running a getter. */
export function contentsOf(holder: object): unknown[] {
  try {
    if (ArrayBuffer.isView(holder)) return [];
    if (isMapOrSet(holder)) return [...holder.values()];
    return Reflect.ownKeys(holder).map((name) => ownData(holder, name));
  } catch {
    return [];
  }
}

export function privateValuesOf(instance: object): unknown[] {
  const fields = hasInspector() ? privateMembersOf(instance).filter(({ isGetter }) => !isGetter) : [];
  return fields.map(({ read }) => read(instance));
}

/** The objects that an instance stores, in its fields or a few levels below them. */
export function objectsHeldBy(instance: object): ReadonlySet<object> {
  const held = new Set<object>();
  let level = [...contentsOf(instance), ...privateValuesOf(instance)];
  for (let depth = 1; level.length > 0; depth++) {
    const found = [...new Set(level)].filter(isObject).filter((value) => !held.has(value));
    for (const value of found) held.add(value);
    // Its own kind is where the search ends: those hold the next generation.
    const containers = found.filter((value) => Object.getPrototypeOf(value) !== Object.getPrototypeOf(instance));
    level = depth < LEVELS ? containers.flatMap(contentsOf) : [];
  }
  return held;
}
