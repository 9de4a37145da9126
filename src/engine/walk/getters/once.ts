// Under `strict`, getters add each object at most once, so that the text grows with the graph. All that
// fields reach is walked first. What getters give is put off, and then walked round by round, nearest the
// root first and in printed order. Whichever comes to an object later prints a marker such as `[Variant]`.
import { isPlainObject } from '../../../platform/support/kinds.js';
import { cached, lazy } from '../../../platform/support/shared.js';
import type { Place } from '../../decide/place.js';
import type { ValueRules } from '../../match/automaton.js';
import type { Style } from '../../tree/layout.js';
import { Branch, marker, type Node } from '../../tree/nodes.js';
import { ELSEWHERE } from '../../tree/references.js';
import { type Frame, identityOf, type Opening } from '../frame.js';

/** A value whose walk is put off. Its node prints as the marker unless it is filled in. */
export interface PutOff {
  readonly node: Branch;
  readonly opening: Opening;
  readonly refs: readonly unknown[];
  readonly makeFrame: () => Frame;
}

function isEmptyData(value: unknown): boolean {
  return Array.isArray(value) ? value.length === 0 : isPlainObject(value) && Reflect.ownKeys(value).length === 0;
}

/** Keeps track of the objects that have printed, and of those that are waiting. */
export class PrintedObjects {
  private waiting: PutOff[] = [];
  /** Most values have no getter, and then no Set is needed. */
  private unsorted: unknown[] = [];
  private printed: Set<unknown> | undefined = undefined;
  /** While a `pick` is still looking, a value may yet be dropped. So it only counts as searched, with these rules. */
  private readonly searched = lazy(() => new Map<ValueRules, Set<unknown>>());

  /** Under `exact`, each marker that was made. Some have been filled in since. */
  private readonly markers: Branch[] = [];

  markersLeft(): Branch[] {
    return this.markers.filter(({ style }) => style.why === ELSEWHERE);
  }

  takeWaiting(): PutOff[] {
    const { waiting } = this;
    this.waiting = [];
    return waiting;
  }

  putBack(waiting: PutOff[]): void {
    this.waiting = waiting;
  }

  /** Notes a value that fields reach. */
  add(place: Place): void {
    if (place.isPrinted && place.rules.pendingPick === undefined) this.unsorted.push(identityOf(place));
  }

  /** Counts a value as printed, and tells whether it is the first to. */
  claim(place: Place): boolean {
    const printed = (this.printed ??= new Set());
    for (const value of this.unsorted.splice(0)) printed.add(value);
    const seen = place.rules.pendingPick ? cached(this.searched(), place.rules.inside, () => new Set()) : printed;
    const identity = identityOf(place);
    return !seen.has(identity) && (!place.isPrinted || seen.add(identity) === seen);
  }

  /** The frame for a value below a getter, or its marker. */
  open(opening: Opening, text: string, refs: readonly unknown[], makeFrame: () => Frame): Frame | Node {
    const { place, above } = opening;
    if (place.keptAt > 0 || (place.settings.isExact && isEmptyData(place.value))) return (this.add(place), makeFrame());
    if (!place.isPrinted && place.isFromClassGetter) return marker(text, ELSEWHERE);
    // The items of an unordered collection wait too, or its own order would decide between them.
    const waits =
      place.isPrinted && !place.rules.pendingPick && (place.isFromClassGetter || above?.branch.sorting !== undefined);
    if (!waits && this.claim(place)) return makeFrame();
    if (!waits && !place.settings.isExact) return marker(text, ELSEWHERE);
    const style: Style = { form: 'list', open: text, close: '', arrow: undefined, collapsed: text, why: ELSEWHERE };
    const node = new Branch(style);
    node.identity = identityOf(place);
    if (place.settings.isExact) this.markers.push(node);
    if (waits) this.waiting.push({ node, opening, refs: [...refs], makeFrame });
    return node;
  }
}
