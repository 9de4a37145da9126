import { prototypeOf } from '../support/kinds.js';
import type { Setting } from '../tree/nodes.js';

const OPAQUE = [
  'Date',
  'RegExp',
  'WeakMap',
  'WeakSet',
  'Symbol',
  'Function',
  'GeneratorFunction',
  'ArrayBuffer',
  'DataView',
];
const OPAQUE_TAGS = new Set(OPAQUE.map((name) => `[object ${name}]`));

/** Whether an object is one that cannot be inspected, rather than one on which something else failed. */
export function isUnreadable(value: object): boolean {
  try {
    Reflect.ownKeys(value);
    prototypeOf(value);
    for (const name of ['toJSON', '$$typeof', 'a name that nothing has', Symbol.toStringTag]) Reflect.get(value, name);
    return false;
  } catch {
    return true;
  }
}

/**
 * Node hangs async ids on Promises as symbols, and Vitest would print them, so the runner gets a
 * stand-in with none. Jest prints no member of a Promise at all.
 */
function promiseText(promise: object, { layout, indentation }: Setting, depth: number): string | undefined {
  const standIn = Object.create(prototypeOf(promise)) as object;
  const bare = layout.delegate(standIn, indentation, depth);
  if (Object.keys(promise).length === 0) return bare;
  return layout.delegate(Object.assign(standIn, { probe: 0 }), indentation, depth) === bare ? bare : undefined;
}

/** The runner's text for an object that has no members to filter, or `undefined` if this one has. */
export function opaqueText(value: object, tag: string, setting: Setting, depth: number): string | undefined {
  if (typeof value === 'function' || OPAQUE_TAGS.has(tag))
    return setting.layout.delegate(value, setting.indentation, depth);
  return tag === '[object Promise]' ? promiseText(value, setting, depth) : undefined;
}

export function isWindow(value: object): boolean {
  return value === (globalThis as { window?: unknown }).window;
}
