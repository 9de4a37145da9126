import { isPlatformClass } from '../../../platform/host/classes/platform.js';
import { constructorName, isNative } from '../../../platform/support/kinds.js';
import type { ClassInfo } from '../classInfo.js';

const EMITTER = new Set(['_events', '_eventsCount', '_maxListeners']);
const STREAM = new Set(['_readableState', '_writableState', '_transformState']);
const SYMBOL =
  /^(?:kCapture|shapeMode|kCallback|kEvents|kHandlers|events\.\w+|async_id_symbol|trigger_async_id_symbol|kResourceStore)$/;
/** Node's classes that are made to be extended. They keep only the members named above. */
const BASES = /^(?:EventEmitter|EventTarget|Stream|Readable|Writable|Duplex|Transform|PassThrough)$/;

/** Told by its members, so that each implementation of the DOM passes. */
export function isEvent(value: object): boolean {
  return 'composedPath' in value && 'bubbles' in value;
}

/** A DOM event or range, which keeps all its data behind getters. */
export function isDomRecord(value: object): boolean {
  return isEvent(value) || 'commonAncestorContainer' in value;
}

/** A DOM node, a window, another event target, or a list of nodes. */
export function isDomLink(value: object): boolean {
  return 'dispatchEvent' in value || /^(?:NodeList|HTML\w*Collection|NamedNodeMap)$/.test(constructorName(value));
}

/** Whether an own member is the platform's listeners, stream state or handles, which differ between its versions. */
export function isMachinery(name: string | symbol, source: object, classInfo: ClassInfo): boolean {
  if (typeof name === 'string' && name[0] !== '_') return false;
  const { classes, origin } = classInfo;
  if (typeof name === 'symbol' ? SYMBOL.test(name.description ?? '') : STREAM.has(name)) return true;
  if (EMITTER.has(name as string)) return Object.hasOwn(source, '_maxListeners');
  if (origin !== 'dependency') return origin === 'platform';
  return (
    isDomRecord(source) ||
    classes.some((owner) => !isNative(owner) && !BASES.test(owner.name) && isPlatformClass(owner))
  );
}
