import { UNREADABLE, Unread } from '../members/read.js';
import { isSieveError } from '../support/errors.js';
import { isObject } from '../support/kinds.js';
import { type Branch, type Foreign, HIDDEN, type Node, type Primitive, type Setting, verbatim } from '../tree/nodes.js';
import type { Plugin } from '../tree/plugins.js';
import { admit, enterByValue } from './admit.js';
import { markIfNonPublic } from './branches.js';
import type { Frame } from './frames.js';
import { HandBack } from './handBack.js';
import { isPicked } from './judge.js';
import { checkSortKey, keyOf, sortKeyOf } from './keys.js';
import { isUnreadable } from './leaves.js';
import { Meter } from './meter.js';
import { openObject } from './objects.js';
import type { Place } from './place.js';
import type { Recorder } from './recorder.js';
import { REPLACED, rewrite } from './rewrite.js';
import { Scanner } from './scan.js';
import type { Session } from './session.js';
import type { Walker } from './walker.js';

function findPlugin(plugins: readonly Plugin[], value: unknown): Plugin | undefined {
  for (const plugin of plugins) if (plugin.test(value)) return plugin;
  return undefined;
}

/**
 * The one walk: a value and rules go in, and a tree of what to print comes out. It keeps its own
 * stack of frames, so that depth costs no call stack.
 */
export class Walk implements Walker {
  readonly scanner: Scanner;
  readonly meter = new Meter();
  readonly frames: Frame[] = [];
  refs: unknown[] = [];
  readonly holders: (Branch | Foreign)[] = [];
  private handBack: HandBack | undefined;

  constructor(
    readonly session: Session,
    private readonly recorder: Recorder | undefined,
  ) {
    this.scanner = new Scanner(session.placeholders, recorder?.use);
  }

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

  /** The node for a place's value, once nothing replaces that value any more. */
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
    if (Unread.is(value)) return this.scanner.printed(value.marker, place.step.scope.ambience, place.floor);
    try {
      const plugin = findPlugin(setting.layout.plugins.forObjects, value);
      if (plugin) return this.foreign(plugin, place, value, setting, depth);
      return openObject(this, place, setting, depth, hasCalledToJSON || jsonCalls > 0);
    } catch (error) {
      if (!isSieveError(error) && isUnreadable(value)) return verbatim(UNREADABLE.marker);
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

  private foreign(plugin: Plugin, place: Place, value: unknown, { layout, indentation }: Setting, depth: number): Node {
    return (this.handBack ??= new HandBack(this)).print(plugin, place, value, { layout, indentation, depth });
  }
}
