import { isDate, isObject, isPlainObject } from '../../../platform/support/kinds.js';

/** Whether a value is made of primitives, Dates, arrays and plain objects alone. It runs no getter. */
export function isPlainData(value: unknown): boolean {
  // A Set's loop also visits what is added to it, and each object once.
  const values = new Set([value]);
  for (const item of values) {
    if (typeof item === 'function') return false;
    if (!isObject(item) || isDate(item)) continue;
    if (!Array.isArray(item) && !isPlainObject(item)) return false;
    for (const name of Reflect.ownKeys(item)) {
      const descriptor = Object.getOwnPropertyDescriptor(item, name)!;
      if (!('value' in descriptor)) return false;
      if (Object(descriptor.value) === descriptor.value) values.add(descriptor.value);
    }
  }
  return true;
}
