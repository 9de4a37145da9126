import { firstThatHolds } from '../decide/failures.js';
import { Place } from '../decide/place.js';
import { REPLACED, rewrite } from '../decide/rewrite.js';
import type { Session } from '../decide/session.js';
import { enterByValue, inheritKeep, settlePick, whyHidden } from '../decide/visibility.js';
import { Drafts } from '../serializers/drafts.js';
import { findPlugin, pluginForObject } from '../serializers/plugins.js';
import { roundIn } from '../../model/markup/round.js';
import { Unread } from '../../model/members/read.js';
import { isSieveError } from '../../platform/support/errors.js';
import { canHaveMembers, constructorName } from '../../platform/support/kinds.js';
import { finishTree, sortHolders, sortTexts } from '../tree/finish.js';
import { Layout, type Primitive, type PrintContext } from '../tree/layout.js';
import { type Branch, HIDDEN, type Holder, isPrimitive, marker, type Node, verbatim } from '../tree/nodes.js';
import { parted, type PartedText } from '../tree/order/parts.js';
import type { Plugin } from '../tree/printer.js';
import { Frame } from './frame.js';
import { PrintedObjects, type PutOff } from './getters/once.js';
import { Rounds } from './getters/rounds.js';
import { checkSortKey, keyOf, type KeyWalker, sortKeyOf } from './keys.js';
import { ElementFrame } from './kinds/element.js';
import { isUnreadable } from './kinds/leaves.js';
import type { Limits } from './limits.js';
import { leadsIntoDom, openMarkup, openObject, type SoFar, UNREADABLE_NODE } from './open.js';

const PREVIEW_LEVELS = 3;

/**
 * The one walk: a value and rules go in, and a tree of what to print comes out. It keeps its own
 * stack of frames, so that depth costs no call stack.
 */
export class Walk implements SoFar, KeyWalker {
  readonly printed = new PrintedObjects();
  /** Every finished node with children, each before the one around it. */
  readonly holders: Holder[] = [];
  /** The strings whose parts are to be sorted. */
  readonly texts: PartedText[] = [];
  /** The values being walked, the outermost first. */
  private readonly frames: Frame[] = [];
  refs: unknown[] = [];
  private drafts: Drafts | undefined = undefined;
  /** How many of the holders had to be sorted early, for another serializer. */
  private sortedCount = 0;

  constructor(
    private readonly session: Session,
    readonly limits: Limits,
  ) {}

  /** Decides whether a value that is in no frame appears, and if it does, walks all of it. */
  walkAlone(place: Place, context: PrintContext, refs: readonly unknown[], hasCalledToJSON: boolean): Node {
    if (!this.appears(place, undefined)) return HIDDEN;
    const [outerRefs, frameCount, start] = [this.refs, this.frames.length, this.holders.length];
    const outerWaiting = this.printed.takeWaiting();
    this.refs = [...refs];
    try {
      const node = this.descend(place, context, hasCalledToJSON);
      this.walkWaiting(node, start);
      return node;
    } finally {
      // Another serializer may catch an error and go on.
      this.refs = outerRefs;
      this.printed.putBack(outerWaiting);
      this.frames.length = frameCount;
    }
  }

  walkKey(place: Place, frame: Frame): Node {
    enterByValue(place, undefined);
    return this.descend(place, frame, false);
  }

  private appears(place: Place, frame: Frame | undefined): boolean {
    const { recorder } = this.session;
    recorder?.meet(place, frame?.length ?? NaN);
    if (place.parent && place.rules.progress.picks.length + place.rules.progress.opened.length > 0)
      this.session.picks.meet(place);
    const cause = whyHidden(place, frame?.refusalOf?.(place), this.session);
    recorder?.judge(place, cause);
    if (cause) frame?.noteHidden?.(place, cause);
    return cause === undefined;
  }

  private descend(top: Place, context: PrintContext, hasCalledToJSON: boolean): Node {
    const base = this.frames.length;
    this.limits.descend(top);
    const node = this.open(top, context, hasCalledToJSON);
    this.run(base);
    this.session.recorder?.note(top, { node });
    return node;
  }

  /** Walks until only so many frames are left. */
  private run(base: number): void {
    const { frames } = this;
    while (frames.length > base) {
      const frame = frames[frames.length - 1];
      const place = frame.next(this.limits);
      if (place === undefined) {
        this.close(frame);
        if (frames.length > base) this.settle(frame.place, frame.branch, frames[frames.length - 1]);
      } else if (this.appears(place, frame)) this.add(place, frame);
    }
  }

  /**
   * Walks what getters gave and was put off, round by round.
   * @param start how many holders there were before `top` was walked
   */
  private walkWaiting(top: Node, start: number): void {
    const { holders, printed } = this;
    let waiting: readonly PutOff[] = printed.takeWaiting();
    if (waiting.length === 0) return;
    const rounds = new Rounds(this.session.placeholders, (value) => this.preview(value));
    rounds.add([top], holders.splice(start));
    for (; waiting.length > 0; waiting = printed.takeWaiting()) {
      const roots = rounds
        .inPrintedOrder(waiting)
        .flatMap((value) => (printed.claim(value.opening.place) ? [this.fill(value)] : []));
      rounds.add(roots, holders.splice(start));
    }
    for (const holder of rounds.holders()) holders.push(holder);
    this.sortedCount = Math.min(this.sortedCount, start);
  }

  private fill({ node, refs, makeFrame }: PutOff): Branch {
    const [frame, base] = [makeFrame(), this.frames.length];
    this.refs = [...refs];
    this.push(frame);
    this.run(base);
    return (this.holders[this.holders.length - 1] = Object.assign(node, frame.branch));
  }

  private preview({ opening: { place, outer, depth }, refs }: PutOff): Node {
    const { config, printer, plugins } = outer.layout;
    const layout = new Layout(
      { ...config, maxDepth: Math.min(config.maxDepth, depth + PREVIEW_LEVELS) },
      printer,
      plugins,
    );
    const copy = new Place(place, 'sortKey', place.name, place.source, place.rules).hold(place.value);
    const [start, textCount] = [this.holders.length, this.texts.length];
    this.refs = [...refs];
    const node = this.descend(copy, { layout, indentation: '', depth }, true);
    return finishTree(node, this.holders.splice(start), this.session.placeholders, this.texts.splice(textCount)).root;
  }

  private add(place: Place, frame: Frame): void {
    const level = this.frames.length;
    const key = keyOf(place, frame, this);
    const node = this.open(place, frame, false);
    this.limits.count(place, frame.opening.level + 1, key, node);
    frame.add(key, node);
    this.session.recorder?.note(place, { key, node });
    if (this.frames.length === level) this.settle(place, node, frame);
  }

  /** What can be decided of a member only once all below it is known. */
  private settle(place: Place, node: Node, frame: Frame): void {
    if (!settlePick(place) && (place.kind !== 'item' || frame instanceof ElementFrame)) {
      frame.branch.children.pop();
      return this.session.recorder?.judge(place, { rule: place.rules.pendingPick });
    }
    frame.branch.sorting?.by?.push(sortKeyOf(place, node, frame, this));
  }

  private push(frame: Frame): void {
    this.limits.expect(frame.place, frame.width);
    this.refs.push(frame.place.value);
    this.frames.push(frame);
  }

  private close(frame: Frame): void {
    this.frames.pop();
    this.dropRefs(frame.opening.refCount);
    if (frame.branch.children.length > 0) this.limits.countEnd(frame.opening.level, frame.holes);
    frame.close();
    if (frame.sorter) checkSortKey(frame);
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
      enterByValue(place, session);
      session.recorder?.judge(place, undefined);
    }
    if (opened instanceof Frame && opened.length > 0) {
      this.push(opened);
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
      if (leadsIntoDom(place))
        return marker(`[${constructorName(value)}]`, 'it is a part of the DOM, and no keep() follows it');
      const isSpokenFor = place.settings.presenters[0]?.action.only === value;
      const plugin = isSpokenFor ? undefined : pluginForObject(outer.layout.plugins, value);
      const above = this.frames.at(-1);
      const opening = { place, session, outer, depth, above, level: above ? above.opening.level + 1 : 0, refCount };
      const markup = openMarkup(opening, plugin, this);
      if (markup !== undefined) return markup;
      if (plugin) return this.delegated(plugin, place, value, outer, depth);
      const opened = openObject(opening, this, hasCalledToJSON || refs.length > refCount);
      if (opened === REPLACED) refs.push(value);
      return opened;
    } catch (error) {
      if (!isSieveError(error) && isUnreadable(value)) return UNREADABLE_NODE;
      throw error;
    }
  }

  private primitive(place: Place, outer: PrintContext, depth: number): Node {
    let value = place.value as Primitive | symbol;
    const { settings, keptAt } = place;
    const { rounding } = settings;
    if (rounding && rounding.rank > keptAt) {
      if (typeof value === 'number') value = rounding.action.round(value);
      else if (typeof value === 'string' && place.kind === 'attribute') value = roundIn(value, rounding.action.round);
    }
    if (typeof value === 'string' && place.kind === 'item' && outer instanceof ElementFrame)
      return this.sortable(this.session.scanner.printed(value, settings, keptAt, 'html'), place);
    const plugin = findPlugin(outer.layout.plugins.forPrimitives, value);
    if (plugin) return this.delegated(plugin, place, value, outer, depth);
    if (typeof value === 'string') return this.sortable(this.session.scanner.string(value, settings, keptAt), place);
    return typeof value === 'symbol' ? verbatim(String(value)) : value;
  }

  /** A text's node, parted if an `unorderedText` applies to it. */
  private sortable(node: Node, place: Place): Node {
    const { textSorters } = place.rules;
    const sorter = textSorters.length > 0 ? firstThatHolds(textSorters, place) : undefined;
    const own = sorter ? parted(node, sorter.rule.action) : node;
    if (own !== node) this.texts.push(own as PartedText);
    return own;
  }

  /** Has another serializer print a value. What it hands back is walked as that value's items. */
  private delegated(
    plugin: Plugin,
    place: Place,
    value: unknown,
    { layout, indentation }: PrintContext,
    depth: number,
  ): Node {
    const { limits, holders } = this;
    const { inside } = place.rules;
    const node = (this.drafts ??= new Drafts()).print(plugin, value, { layout, indentation, depth }, [...this.refs], {
      visit: (child, index, ...request) => {
        const item = inheritKeep(new Place(place, 'item', index, value, inside.item(index, NaN)).hold(child));
        const textCount = this.texts.length;
        const walked = this.walkAlone(item, ...request);
        // A primitive is counted with the serializer's own text.
        limits.count(item, 0, undefined, isPrimitive(walked) ? undefined : walked);
        if (walked !== HIDDEN) settlePick(item);
        // The serializer may rework the text that it gets, and then its order is final.
        sortTexts(this.texts.slice(textCount));
        sortHolders(holders.slice(this.sortedCount));
        this.sortedCount = holders.length;
        return walked;
      },
      scan: (text, isSettled) => {
        const own = this.session.scanner.printed(text, inside.settings, isSettled ? Infinity : place.keptAt);
        limits.count(place, 0, undefined, own);
        return own;
      },
    });
    holders.push(node);
    return node;
  }
}
