import { Place } from '../decide/place.js';
import { REPLACED, rewrite } from '../decide/rewrite.js';
import type { Session } from '../decide/session.js';
import { enterByValue, inheritKeep, settlePick, whyHidden } from '../decide/visibility.js';
import { Drafts } from '../foreign/drafts.js';
import { findPlugin } from '../foreign/plugins.js';
import { Unread, UNREADABLE } from '../members/read.js';
import { isSieveError } from '../support/errors.js';
import { sortHolders } from '../tree/finish.js';
import type { Primitive, PrintContext } from '../tree/layout.js';
import { type Branch, type Foreign, HIDDEN, isPrimitive, type Node, verbatim } from '../tree/nodes.js';
import type { Plugin } from '../tree/printer.js';
import { Frame } from './frame.js';
import { checkSortKey, keyOf, sortKeyOf, type WalkKey } from './keys.js';
import { isUnreadable } from './kinds/leaves.js';
import { Limits } from './limits.js';
import { openObject } from './open.js';

function canHaveMembers(value: unknown): value is object {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

/**
 * The one walk: a value and rules go in, and a tree of what to print comes out. It keeps its own
 * stack of frames, so that depth costs no call stack.
 */
export class Walk {
  readonly limits = new Limits();
  /** Every finished node with children, each before the one around it. */
  readonly holders: (Branch | Foreign)[] = [];
  /** The values being walked, the outermost first. */
  private readonly frames: Frame[] = [];
  /** The objects above the current one, as the runner's printer tracks them. */
  private refs: unknown[] = [];
  private drafts: Drafts | undefined;
  /** How many of the holders had to be sorted early, for another serializer. */
  private sortedCount = 0;

  constructor(private readonly session: Session) {}

  /** Decides whether a value that is in no frame appears, and if it does, walks all of it. */
  walkAlone(place: Place, context: PrintContext, refs: readonly unknown[], hasCalledToJSON: boolean): Node {
    if (!this.appears(place, undefined)) return HIDDEN;
    const [outerRefs, frameCount] = [this.refs, this.frames.length];
    this.refs = [...refs];
    try {
      return this.descend(place, context, hasCalledToJSON);
    } finally {
      // Another serializer may catch an error and go on.
      this.refs = outerRefs;
      this.frames.length = frameCount;
    }
  }

  private readonly walkKey: WalkKey = (place, frame) => {
    enterByValue(place, undefined);
    return this.descend(place, frame, false);
  };

  private appears(place: Place, frame: Frame | undefined): boolean {
    const { recorder } = this.session;
    recorder?.meet(place, frame?.length ?? NaN);
    const cause = whyHidden(place, frame?.refusalOf?.(place), recorder);
    recorder?.judge(place, cause);
    if (cause) frame?.noteHidden?.(place, cause);
    return cause === undefined;
  }

  private descend(top: Place, context: PrintContext, hasCalledToJSON: boolean): Node {
    const { frames } = this;
    const base = frames.length;
    this.limits.descend(top);
    const node = this.open(top, context, hasCalledToJSON);
    while (frames.length > base) {
      const frame = frames[frames.length - 1];
      const place = frame.next();
      if (place === undefined) {
        this.close(frame);
        if (frames.length > base) this.settle(frame.place, frame.branch, frames[frames.length - 1]);
      } else if (this.appears(place, frame)) this.add(place, frame);
    }
    this.session.recorder?.note(top, { node });
    return node;
  }

  private add(place: Place, frame: Frame): void {
    const level = this.frames.length;
    const key = keyOf(place, frame, this.walkKey);
    const node = this.open(place, frame, false);
    this.limits.count(place, level, key, node);
    frame.add(key, node);
    this.session.recorder?.note(place, { key, node });
    if (this.frames.length === level) this.settle(place, node, frame);
  }

  /** What can be decided of a member only once all below it is known. */
  private settle(place: Place, node: Node, frame: Frame): void {
    if (!settlePick(place) && place.kind !== 'item') {
      frame.branch.children.pop();
      return this.session.recorder?.judge(place, { rule: place.rules.pendingPick });
    }
    frame.branch.sorting?.by?.push(sortKeyOf(place, node, frame, this.walkKey));
  }

  private close(frame: Frame): void {
    this.frames.pop();
    this.dropRefs(frame.opening.refCount);
    if (frame.branch.children.length > 0) this.limits.countEnd(this.frames.length, frame.holes);
    frame.close();
    checkSortKey(frame);
    this.holders.push(frame.branch);
  }

  private dropRefs(count: number): void {
    while (this.refs.length > count) this.refs.pop();
  }

  /** The node for a place's value. A branch comes back empty, with a frame pushed to fill it. */
  private open(place: Place, context: PrintContext, hasCalledToJSON: boolean): Node {
    const { session } = this;
    if (!place.rules.rewritesPrimitives && !canHaveMembers(place.value))
      return this.primitive(place, context, context.depth);
    const refCount = this.refs.length;
    let opened: Node | Frame | typeof REPLACED;
    for (;;) {
      opened = rewrite(place, session);
      if (opened === undefined) opened = this.openValue(place, context, refCount, hasCalledToJSON);
      if (opened !== REPLACED) break;
      enterByValue(place, session.recorder);
      session.recorder?.judge(place, undefined);
    }
    if (opened instanceof Frame && opened.length > 0) {
      this.limits.expect(place, opened.width);
      this.refs.push(place.value);
      this.frames.push(opened);
      return opened.branch;
    }
    this.dropRefs(refCount);
    if (!(opened instanceof Frame)) return opened;
    opened.close();
    return opened.branch;
  }

  private openValue(
    place: Place,
    outer: PrintContext,
    refCount: number,
    hasCalledToJSON: boolean,
  ): Node | Frame | typeof REPLACED {
    const { session, refs } = this;
    const { value } = place;
    // Each value here that has given way to its `toJSON` is in `refs`, and adds a level of depth.
    const depth = outer.depth + refs.length - refCount;
    if (!canHaveMembers(value)) return this.primitive(place, outer, depth);
    if (Unread.is(value)) return session.scanner.printed(value.marker, place.settings, place.keptAt);
    try {
      const plugin = findPlugin(outer.layout.plugins.forObjects, value);
      if (plugin) return this.foreign(plugin, place, value, outer, depth);
      const opening = { place, session, outer, depth, above: this.frames.at(-1), refCount };
      const opened = openObject(opening, refs, this.limits, hasCalledToJSON || refs.length > refCount);
      if (opened === REPLACED) refs.push(value);
      return opened;
    } catch (error) {
      if (!isSieveError(error) && isUnreadable(value)) return verbatim(UNREADABLE.marker);
      throw error;
    }
  }

  private primitive(place: Place, outer: PrintContext, depth: number): Node {
    let value = place.value as Primitive | symbol;
    const { settings, keptAt } = place;
    const { rounding } = settings;
    if (typeof value === 'number' && rounding && rounding.rank > keptAt) value = rounding.action.round(value);
    const plugin = findPlugin(outer.layout.plugins.forPrimitives, value);
    if (plugin) return this.foreign(plugin, place, value, outer, depth);
    if (typeof value === 'string') return this.session.scanner.string(value, settings, keptAt);
    return typeof value === 'symbol' ? verbatim(String(value)) : value;
  }

  /** Has another serializer print a value. What it hands back is walked as that value's items. */
  private foreign(
    plugin: Plugin,
    place: Place,
    value: unknown,
    { layout, indentation }: PrintContext,
    depth: number,
  ): Node {
    const { limits, holders } = this;
    const { inside } = place.rules;
    let index = 0;
    const node = (this.drafts ??= new Drafts()).print(plugin, value, { layout, indentation, depth }, [...this.refs], {
      visit: (child, ...request) => {
        const item = inheritKeep(new Place(place, 'item', index, value, inside.item(index++, NaN)).hold(child));
        const walked = this.walkAlone(item, ...request);
        // A primitive is counted with the serializer's own text.
        limits.count(item, 0, undefined, isPrimitive(walked) ? undefined : walked);
        if (walked !== HIDDEN) settlePick(item);
        // The serializer may rework the text that it gets, and then its order is final.
        sortHolders(holders.slice(this.sortedCount));
        this.sortedCount = holders.length;
        return walked;
      },
      scan: (text) => {
        const own = this.session.scanner.printed(text, inside.settings, place.keptAt);
        limits.count(place, 0, undefined, own);
        return own;
      },
    });
    holders.push(node);
    return node;
  }
}
