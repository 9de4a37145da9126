import { prototypeOf } from '../../../platform/support/kinds.js';
import type { PrintContext } from '../../tree/layout.js';
import { type Node, verbatim } from '../../tree/nodes.js';
import type { Opening } from '../frame.js';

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
function promiseText(promise: object, { layout, indentation }: PrintContext, depth: number): string | undefined {
  const standIn = Object.create(prototypeOf(promise)) as object;
  const bare = layout.delegate(standIn, indentation, depth);
  if (Object.keys(promise).length === 0) return bare;
  return layout.delegate(Object.assign(standIn, { probe: 0 }), indentation, depth) === bare ? bare : undefined;
}

/** The node for an object that has no members to filter, or `undefined` if this one has. */
export function leafNode({ place, session, outer, depth }: Opening, tag: string): Node {
  const value = place.value as object;
  if (tag === '[object Error]' || value instanceof session.realm.Error)
    return session.scanner.printed(`[${Error.prototype.toString.call(value)}]`, place.settings, place.keptAt);
  if (tag === '[object Object]' || tag === '[object Array]') return undefined;
  if (typeof value === 'function' || OPAQUE_TAGS.has(tag))
    return verbatim(outer.layout.delegate(value, outer.indentation, depth));
  const text = tag === '[object Promise]' ? promiseText(value, outer, depth) : undefined;
  return text === undefined ? undefined : verbatim(text);
}
