// Tells which kind of value an object is. It follows the runner's printer, test by test, so that
// what no rule touches prints the same.
import { safePath } from '../decide/failures.js';
import type { Place } from '../decide/place.js';
import { REPLACED } from '../decide/rewrite.js';
import { enterClass } from '../decide/visibility.js';
import type { ClassInfo } from '../../model/members/classInfo.js';
import { UNREADABLE } from '../../model/members/read.js';
import { isDomLink } from '../../model/members/strict/machinery.js';
import { originOf } from '../../model/members/strict/origin.js';
import type { Presentation } from '../../rules/action.js';
import { sieveError, summaryOf } from '../../platform/support/errors.js';
import { constructorName, isClass, isMapOrSet, isObject, tagOf } from '../../platform/support/kinds.js';
import { MAP, SET, SHADOW_HEADING, type Style } from '../tree/layout.js';
import { CIRCULAR, marker, type Node } from '../tree/nodes.js';
import type { Plugin } from '../tree/printer.js';
import { type Frame, type Opening, sorterAt } from './frame.js';
import type { PrintedObjects } from './getters/once.js';
import { isSelfMade } from './getters/selfMade.js';
import { MapFrame, SetFrame } from './kinds/collection.js';
import { leafNode } from './kinds/leaves.js';
import { ListFrame, listStyle } from './kinds/list.js';
import { markupKind } from './kinds/markup.js';
import { ObjectFrame, objectStyle } from './kinds/object.js';
import type { Limits } from './limits.js';

const JSON_OBJECT: Style = { form: 'object', open: 'JSON {', close: '}', arrow: ': ', collapsed: '[JSON]' };
const JSON_ARRAY: Style = { form: 'list', open: 'JSON [', close: ']', arrow: undefined, collapsed: '[JSON]' };

const TOO_DEEP = "it is a window, or past the runner's maxDepth";
const SELF_MADE = 'a getter gave another of a class above it, and no keep() follows it';
export const UNREADABLE_NODE = marker(UNREADABLE.marker, 'it cannot be inspected');

/** The items that printing a value would copy out all at once, before any could be counted. */
function copiedItems({ place, outer }: Opening, tag: string): number {
  if (tag === '[object Object]' || tag === '[object Array]') return 0;
  const value = place.value as { size: number; length: number; byteLength: number };
  const { maxWidth } = outer.layout.config;
  if (tag === '[object ArrayBuffer]' || tag === '[object DataView]') return Math.min(value.byteLength, maxWidth);
  if (ArrayBuffer.isView(value)) return 'toJSON' in value || tag.startsWith('[object Big') ? value.length : 0;
  return isMapOrSet(value) ? Math.min(value.size, maxWidth) : 0;
}

function becomeJson({ place, session }: Opening): typeof REPLACED {
  const value = place.value as { toJSON(): unknown };
  const sorter = isMapOrSet(value) ? sorterAt(place) : undefined;
  try {
    place.become(session.reader.toJson(value, !place.isPrinted), { rule: undefined, sorter });
  } catch (error) {
    const advice = 'Fix it, omit that member, or look past it with members({ toJSON: false }).';
    throw sieveError(`toJSON() threw at ${safePath(place)}: ${summaryOf(error)}\n${advice}`, error);
  }
  return REPLACED;
}

function styleOf(opening: Opening, tag: string, presentation: Presentation | undefined): Style {
  const { value, replacements } = opening.place;
  if (replacements?.at(-1)!.rule?.action.kind === 'parseJson') return Array.isArray(value) ? JSON_ARRAY : JSON_OBJECT;
  if (tag === '[object Object]' || presentation || typeof value === 'function')
    return objectStyle(opening, presentation);
  if (tag === '[object Map]') return MAP;
  return tag === '[object Set]' ? SET : (listStyle(opening, tag) ?? objectStyle(opening, undefined));
}

function frameFor(
  opening: Opening,
  style: Style,
  classInfo: ClassInfo | undefined,
  presentation?: Presentation,
): Frame {
  const { value } = opening.place;
  if (style === MAP) return new MapFrame(opening, style, Array.from((value as Map<unknown, unknown>).entries()));
  if (style === SET) return new SetFrame(opening, style, Array.from((value as Set<unknown>).values()));
  if (style.form === 'list') return new ListFrame(opening, style, value as ArrayLike<unknown>);
  return new ObjectFrame(opening, style, classInfo, presentation);
}

/** What opening a value reads of the walk so far. */
export interface SoFar {
  /** The objects above it, as the runner's printer tracks them. */
  readonly refs: readonly unknown[];
  readonly limits: Limits;
  readonly printed: PrintedObjects;
}

/** Whether one of the DOM's or a dependency's getters gave a part of the DOM, which `strict` only names. */
export function leadsIntoDom({ isFromClassGetter, property, settings, keptAt, value }: Place): boolean {
  const owner = isFromClassGetter && settings.isStrict && keptAt === 0 ? property!.details?.owner : undefined;
  return owner !== undefined && originOf(owner) !== 'own' && isDomLink(value as object);
}

/** A node or a frame for a value that is markup, or `undefined` for any other. */
export function openMarkup(opening: Opening, plugin: Plugin | undefined, { refs, printed }: SoFar): Node | Frame {
  const { place, depth, outer } = opening;
  const kind = markupKind(opening, plugin);
  if (!isObject(kind) || !('makeFrame' in kind)) return kind;
  const { style, makeFrame } = kind;
  if (depth >= outer.layout.config.maxDepth && style !== SHADOW_HEADING) return marker(style.collapsed, TOO_DEEP);
  if (!place.settings.isStrict) return makeFrame();
  return place.isBelowGetter
    ? printed.open(opening, style.collapsed, refs, makeFrame)
    : (printed.add(place), makeFrame());
}

/** A finished node for an object or function, a frame that lists its members, or `REPLACED` after its `toJSON`. */
export function openObject(
  opening: Opening,
  { refs, limits, printed }: SoFar,
  hasCalledToJSON: boolean,
): Node | Frame | typeof REPLACED {
  const { place, session, outer, depth } = opening;
  const value = place.value as object;
  const { config } = outer.layout;
  const { presenters, flags, isStrict, isExact } = place.settings;
  const tag = tagOf(value);
  if (tag === '[object Unreadable]') return UNREADABLE_NODE;
  const isTooDeep = depth >= config.maxDepth;
  if (!isTooDeep) limits.expect(place, copiedItems(opening, tag));
  let presentation: Presentation | undefined;
  const ownClass = tag === '[object Object]' ? session.classInfoOf(value, isExact) : undefined;
  for (let at = 0; at < presenters.length; at++) presentation ??= presenters[at].action.present(value, tag, ownClass);
  const isAsUsual = presentation === undefined && !(flags.statics === true && isClass(value));
  const leaf = isAsUsual ? leafNode(opening, tag) : undefined;
  if (leaf !== undefined) return leaf;
  if (refs.includes(value)) return CIRCULAR;

  const classInfo =
    tag === '[object Object]' && !presentation
      ? ownClass
      : session.classInfoOf(presentation?.content ?? value, isExact);
  enterClass(place, classInfo);
  const callsToJson = isAsUsual && config.callToJSON && flags.toJSON !== false && !hasCalledToJSON && !isTooDeep;
  if (callsToJson && typeof (value as { toJSON?: unknown }).toJSON === 'function') return becomeJson(opening);

  const style = styleOf(opening, tag, presentation);
  if (isTooDeep || value === session.realm.window) return marker(style.collapsed, TOO_DEEP);
  if (place.isBelowGetter) {
    if (classInfo && isSelfMade(opening)) return marker(`[${constructorName(value)}]`, SELF_MADE);
    if (isStrict)
      return printed.open(opening, style.collapsed, refs, frameFor.bind(null, opening, style, classInfo, presentation));
  } else if (isStrict) printed.add(place);
  return frameFor(opening, style, classInfo, presentation);
}
