import { UNREADABLE } from '../members/read.js';
import type { Presentation } from '../rules/action.js';
import { sieveError, summaryOf } from '../support/errors.js';
import { constructorName, isClass, isMapOrSet, tagOf } from '../support/kinds.js';
import { MAP, SET } from '../tree/layout.js';
import { CIRCULAR, type Node, type Setting, verbatim } from '../tree/nodes.js';
import { enterClass } from './admit.js';
import { collectionFrame, markIfNonPublic, objectFrame, sorterAt, styleOf } from './branches.js';
import { safePath } from './failures.js';
import type { Frame } from './frames.js';
import { isWindow, opaqueText } from './leaves.js';
import type { Place } from './place.js';
import { REPLACED } from './rewrite.js';
import { isSelfMade, traceGetter } from './selfMaking.js';
import type { Walker } from './walker.js';

function leafNode(walker: Walker, place: Place, tag: string, setting: Setting, depth: number): Node {
  const value = place.value as object;
  if (tag === '[object Error]' || value instanceof Error) {
    return walker.scanner.printed(`[${Error.prototype.toString.call(value)}]`, place.step.scope.ambience, place.floor);
  }
  if (tag === '[object Object]' || tag === '[object Array]') return undefined;
  if (tag === '[object ArrayBuffer]' || tag === '[object DataView]') {
    walker.meter.expect(place, (value as DataView).byteLength, setting.layout.config);
  }
  const text = opaqueText(value, tag, setting, depth);
  return text === undefined ? undefined : verbatim(text);
}

function becomeJson(walker: Walker, place: Place): typeof REPLACED {
  const value = place.value as { toJSON(): unknown };
  // A Buffer's toJSON copies it into an array, which a huge one does not survive.
  if (ArrayBuffer.isView(value)) walker.meter.expect(place, value.byteLength, undefined);
  if (isMapOrSet(value)) place.sorter = sorterAt(place);
  try {
    place.become(value.toJSON(), undefined);
  } catch (error) {
    const advice = 'Fix it, omit that member, or look past it with members({ toJSON: false }).';
    throw sieveError(`toJSON() threw at ${safePath(place)}: ${summaryOf(error)}\n${advice}`, error);
  }
  walker.refs.push(value);
  return REPLACED;
}

function begin({ frames, refs, meter }: Walker, frame: Frame): Node {
  const { place, length, members, sorter, layout } = frame;
  if (length === 0) markIfNonPublic(frame);
  else {
    if (members.kind === 'indexed') meter.expect(place, length, sorter ? undefined : layout.config);
    traceGetter(frame, frames[frames.length - 1]);
    refs.push(place.value);
    frames.push(frame);
  }
  return frame.branch;
}

/**
 * The node for an object or function. It follows the runner's printer, test by test, so that what no
 * rule touches prints the same. A branch comes back empty, with a frame pushed to fill it.
 */
export function openObject(
  walker: Walker,
  place: Place,
  setting: Setting,
  depth: number,
  hasCalledToJSON: boolean,
): Node | typeof REPLACED {
  const value = place.value as object;
  const { config } = setting.layout;
  const { presenters, flags } = place.step.scope.ambience;
  const tag = tagOf(value);
  if (tag === '[object Unreadable]') return verbatim(UNREADABLE.marker);
  let presentation: Presentation | undefined;
  for (const { action } of presenters) presentation ??= action.present(value, tag);
  const isAsUsual = presentation === undefined && !(flags.statics === true && isClass(value));
  const leaf = isAsUsual ? leafNode(walker, place, tag, setting, depth) : undefined;
  if (leaf !== undefined) return leaf;
  if (walker.refs.includes(value)) return CIRCULAR;

  const lineage = enterClass(place, walker.session.lineageOf(presentation?.content ?? value));
  const isTooDeep = depth >= config.maxDepth;
  const callsToJson = isAsUsual && config.callToJSON && flags.toJSON !== false && !hasCalledToJSON && !isTooDeep;
  if (callsToJson && typeof (value as { toJSON?: unknown }).toJSON === 'function') return becomeJson(walker, place);

  const style = styleOf(place, tag, setting.layout, presentation);
  if (isTooDeep || isWindow(value)) return verbatim(style.collapsed);
  if (isSelfMade(place, walker.frames)) return verbatim(`[${constructorName(value)}]`);
  // Listing the members of a huge one would take the heap before the first is counted.
  if (style === MAP || style === SET) walker.meter.expect(place, (value as Set<unknown>).size, config);
  else if (style.arrow && ArrayBuffer.isView(value))
    walker.meter.expect(place, (value as BigInt64Array).length, undefined);
  if (style.arrow !== ': ') return begin(walker, collectionFrame(place, style, setting, depth + 1));
  return begin(walker, objectFrame(place, style, setting, depth + 1, presentation, lineage));
}
