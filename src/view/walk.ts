import { UNREADABLE, Unread } from '../members/read.js';
import type { Presentation } from '../rules/action.js';
import { sieveError, summaryOf } from '../support/errors.js';
import { constructorName, isObject, tagOf } from '../support/kinds.js';
import { sortHolders } from '../tree/finish.js';
import {
  type Branch,
  type Foreign,
  isPrimitive,
  type Node,
  type Primitive,
  type Setting,
  verbatim,
} from '../tree/nodes.js';
import type { Plugin } from '../tree/plugins.js';
import { admit, enterByValue, enterClass } from './admit.js';
import { collectionFrame, markIfNonPublic, objectFrame, sorterAt, styleOf } from './branches.js';
import { safePath } from './failures.js';
import { Foreigners } from './foreign.js';
import type { Frame } from './frames.js';
import { isPicked } from './judge.js';
import { checkSortKey, keyOf, sortKeyOf } from './keys.js';
import { isClass, isUnreadable, isWindow, opaqueText } from './leaves.js';
import { Meter } from './meter.js';
import { Place } from './place.js';

import type { Recorder } from './recorder.js';
import { CIRCULAR, REPLACED, rewrite } from './rewrite.js';
import { Scanner } from './scan.js';
import { isSelfMade, traceGetter } from './selfMaking.js';
import type { Session } from './session.js';

/** Another serializer has asked for text, so a value that a rule hides needs some. */
export const HIDDEN = verbatim('[Hidden]');

function findPlugin(plugins: readonly Plugin[], value: unknown): Plugin | undefined {
  for (const plugin of plugins) if (plugin.test(value)) return plugin;
  return undefined;
}

function callToJson(place: Place, holder: { toJSON(): unknown }): unknown {
  try {
    return holder.toJSON();
  } catch (error) {
    const advice = 'Fix it, omit that member, or look past it with members({ toJSON: false }).';
    throw sieveError(`toJSON() threw at ${safePath(place)}: ${summaryOf(error)}\n${advice}`, error);
  }
}

/**
 * The one walk: a value and rules go in, and a tree of what to print comes out. It keeps its own
 * stack of frames, so that depth costs no call stack.
 */
export class Walk {
  /** Every node with children, each before the one around it. */
  readonly holders: (Branch | Foreign)[] = [];
  readonly scanner: Scanner;
  readonly meter = new Meter();
  private readonly frames: Frame[] = [];
  /** The objects above the current one, as the runner's printer tracks them. */
  private refs: unknown[] = [];
  private foreigners: Foreigners | undefined;
  private sortedCount = 0;

  constructor(
    private readonly session: Session,
    private readonly recorder: Recorder | undefined,
  ) {
    this.scanner = new Scanner(session.placeholders, recorder?.use);
  }

  /** Decides whether a value that is not in a frame appears, and if it does, walks all of it. */
  walkAlone(place: Place, setting: Setting, refs: readonly unknown[], hasCalledToJSON: boolean): Node {
    if (!this.admit(place, NaN)) return HIDDEN;
    const outer = this.refs;
    this.refs = [...refs];
    try {
      return this.descend(place, setting, hasCalledToJSON);
    } finally {
      this.refs = outer;
    }
  }

  walkKey(place: Place, frame: Frame): Node {
    enterByValue(place, undefined);
    return this.descend(place, frame, false);
  }

  private admit(place: Place, length: number, frame?: Frame): boolean {
    this.recorder?.meet(place, length);
    const cause = admit(place, this.recorder?.sieved);
    this.recorder?.judge(place, cause);
    if (cause === undefined) return true;
    if (frame && place.slot?.home !== 'prototype') {
      if (cause.refusal?.flag === 'nonPublic') frame.hidNonPublic = true;
      else if (frame.lineage) frame.hidPublic ||= !place.slot!.restriction(false);
    }
    return false;
  }

  private descend(top: Place, setting: Setting, hasCalledToJSON: boolean): Node {
    const { frames } = this;
    const base = frames.length;
    this.meter.descend(top);
    const result = this.open(top, setting, hasCalledToJSON);
    while (frames.length > base) {
      const frame = frames[frames.length - 1];
      const place = frame.next(this.session.reader);
      if (place !== undefined) {
        if (this.admit(place, frame.length, frame)) this.add(place, frame);
        continue;
      }
      this.close(frame);
      if (frames.length > base) this.settle(frame.place, frame.branch, frames[frames.length - 1]);
    }
    if (top.decision) top.decision.node = result;
    return result;
  }

  private add(place: Place, frame: Frame): void {
    const level = this.frames.length;
    const key = keyOf(place, frame, this);
    const node = this.open(place, frame, false);
    this.meter.count(place, level, key, node);
    frame.add(key, node);
    if (place.decision) Object.assign(place.decision, { key, node });
    if (this.frames.length === level) this.settle(place, node, frame);
  }

  /** What can be decided of a member only once all below it is known. */
  private settle(place: Place, node: Node, frame: Frame): void {
    if (isPicked(place)) frame.place.leads = true;
    else if (place.kind !== 'item') {
      frame.branch.children.pop();
      return this.recorder?.judge(place, { entry: place.step.pendingPick });
    }
    frame.branch.sorting?.by?.push(sortKeyOf(place, node, frame, this));
  }

  private close(frame: Frame): void {
    this.frames.pop();
    this.dropRefs(frame.refCount);
    this.meter.countEnd(this.frames.length, frame);
    markIfNonPublic(frame);
    checkSortKey(frame);
    // A growing array keeps room to spare, which adds up over a big tree.
    frame.branch.children = frame.branch.children.slice();
    this.holders.push(frame.branch);
  }

  private dropRefs(count: number): void {
    while (this.refs.length > count) this.refs.pop();
  }

  /** The node for a place's value. A branch comes back empty, with a frame pushed to fill it. */
  private open(place: Place, setting: Setting, hasCalledToJSON: boolean): Node {
    const refCount = this.refs.length;
    const frameCount = this.frames.length;
    let node: Node | typeof REPLACED;
    for (;;) {
      node = rewrite(place, this.session.placeholders, this.scanner);
      if (node === undefined) node = this.openValue(place, setting, this.refs.length - refCount, hasCalledToJSON);
      if (node !== REPLACED) break;
      enterByValue(place, this.recorder?.sieved);
      this.recorder?.judge(place, undefined);
    }
    if (this.frames.length > frameCount) this.frames[frameCount].refCount = refCount;
    else this.dropRefs(refCount);
    return node;
  }

  /** @param jsonCalls how many values here have given way to their `toJSON`: each adds a level of depth */
  private openValue(
    place: Place,
    setting: Setting,
    jsonCalls: number,
    hasCalledToJSON: boolean,
  ): Node | typeof REPLACED {
    const { value } = place;
    const depth = setting.depth + jsonCalls;
    if (!isObject(value) && typeof value !== 'function') return this.primitive(place, setting, depth);
    if (Unread.is(value)) return this.printed(value.marker, place);
    try {
      const plugin = findPlugin(setting.layout.plugins.forObjects, value);
      if (plugin) return this.foreign(plugin, place, value, setting, depth);
      return this.openObject(place, setting, depth, hasCalledToJSON || jsonCalls > 0);
    } catch (error) {
      if (isUnreadable(value)) return verbatim(UNREADABLE.marker);
      throw error;
    }
  }

  private primitive(place: Place, setting: Setting, depth: number): Node {
    let value = place.value as Primitive | symbol;
    const { ambience } = place.step.scope;
    const { rounding } = ambience;
    if (typeof value === 'number' && rounding && rounding.rank > place.floor) value = rounding.action.round(value);
    const plugin = findPlugin(setting.layout.plugins.forPrimitives, value);
    if (plugin) return this.foreign(plugin, place, value, setting, depth);
    if (typeof value === 'string') return this.scanner.string(value, ambience, place.floor);
    return typeof value === 'symbol' ? verbatim(String(value)) : value;
  }

  /** Follows the runner's printer, test by test, so that what no rule touches prints the same. */
  private openObject(place: Place, setting: Setting, depth: number, hasCalledToJSON: boolean): Node | typeof REPLACED {
    const value = place.value as object;
    const { config } = setting.layout;
    const { presenters, flags } = place.step.scope.ambience;
    const tag = tagOf(value);
    if (tag === '[object Unreadable]') return verbatim(UNREADABLE.marker);
    let presentation: Presentation | undefined;
    for (const { action } of presenters) presentation ??= action.present(value, tag);
    const isStatic = typeof value === 'function' && flags.statics === true && isClass(value);
    if (presentation === undefined && !isStatic) {
      if (tag === '[object Error]' || value instanceof Error)
        return this.printed(`[${Error.prototype.toString.call(value)}]`, place);
      if (tag === '[object ArrayBuffer]' || tag === '[object DataView]')
        this.meter.expect(place, (value as DataView).byteLength, config);
      const text = tag === '[object Object]' ? undefined : opaqueText(value, tag, setting, depth);
      if (text !== undefined) return verbatim(text);
    }
    if (this.refs.includes(value)) return CIRCULAR;
    const lineage = enterClass(place, this.session.lineageOf(presentation?.content ?? value));
    const isTooDeep = depth >= config.maxDepth;
    const callsToJson =
      config.callToJSON && flags.toJSON !== false && !hasCalledToJSON && !isTooDeep && !presentation && !isStatic;
    if (callsToJson && typeof (value as { toJSON?: unknown }).toJSON === 'function') {
      // A Buffer's toJSON copies it into an array, which a huge one does not survive.
      if (ArrayBuffer.isView(value)) this.meter.expect(place, value.byteLength, undefined);
      if (tag === '[object Map]' || tag === '[object Set]') place.sorter = sorterAt(place);
      place.become(callToJson(place, value as { toJSON(): unknown }), undefined);
      this.refs.push(value);
      return REPLACED;
    }
    const style = styleOf(place, tag, setting.layout, presentation);
    if (isTooDeep || isWindow(value)) return verbatim(style.collapsed);
    if (isSelfMade(place, this.frames)) return verbatim(`[${constructorName(value)}]`);
    const frame =
      style.arrow === ': '
        ? objectFrame(place, style, setting, depth + 1, presentation, lineage)
        : collectionFrame(place, style, setting, depth + 1);
    if (frame.length === 0) {
      markIfNonPublic(frame);
      return frame.branch;
    }
    if (frame.members.kind === 'indexed') this.meter.expect(place, frame.length, frame.sorter ? undefined : config);
    traceGetter(frame, this.frames[this.frames.length - 1]);
    this.refs.push(value);
    this.frames.push(frame);
    return frame.branch;
  }

  private printed(text: string, place: Place): Node {
    return this.scanner.printed(text, place.step.scope.ambience, place.floor);
  }

  /** The values that another serializer hands back count as its value's items. */
  private foreign(plugin: Plugin, place: Place, value: unknown, { layout, indentation }: Setting, depth: number): Node {
    const frameCount = this.frames.length;
    let index = 0;
    const node = (this.foreigners ??= new Foreigners()).print(
      plugin,
      value,
      { layout, indentation, depth },
      [...this.refs],
      {
        visit: (child, setting, refs, hasCalledToJSON) => {
          const item = Place.holding(child, place, 'item', index, value, place.step.scope.item(index++, NaN));
          item.floor = place.floor;
          try {
            const walked = this.walkAlone(item, setting, refs, hasCalledToJSON);
            this.meter.count(item, 0, undefined, isPrimitive(walked) ? undefined : walked);
            if (walked !== HIDDEN && isPicked(item)) place.leads = true;
            sortHolders(this.holders.slice(this.sortedCount));
            this.sortedCount = this.holders.length;
            return walked;
          } finally {
            // The serializer may catch an error and go on.
            this.frames.length = frameCount;
          }
        },
        scan: (text) => {
          const own = this.printed(text, place);
          this.meter.count(place, 0, undefined, own);
          return own;
        },
      },
    );
    this.holders.push(node);
    return node;
  }
}
