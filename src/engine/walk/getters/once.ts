// Under `strict`, getters add each object at most once, so that the text grows with the graph. All that
// fields reach is walked first. What getters give is put off, and then walked round by round, nearest the
// root first and in printed order. Whichever comes to an object later prints a marker such as `[Variant]`.
import type { Place } from '../../decide/place.js';
import type { ValueRules } from '../../match/automaton.js';
import { isObject } from '../../../platform/support/kinds.js';
import { cached, lazy } from '../../../platform/support/shared.js';
import type { Style } from '../../tree/layout.js';
import { Branch, marker, type Node } from '../../tree/nodes.js';
import type { Frame, Opening } from '../frame.js';

/** A value whose walk is put off. Its node prints as the marker unless it is filled in. */
export interface PutOff {
  readonly node: Branch;
  readonly opening: Opening;
  readonly refs: readonly unknown[];
  readonly makeFrame: () => Frame;
}

const ELSEWHERE = 'it prints in full elsewhere, and no keep() asks for it here too';

export function identityOf({ original, value }: Place): unknown {
  return isObject(original) ? original : value;
}

/** Keeps track of the objects that have printed, and of those that are waiting. */
export class PrintedObjects {
  private waiting: PutOff[] = [];
  /** Most values have no getter, and then no Set is needed. */
  private unsorted: unknown[] = [];
  private printed: Set<unknown> | undefined = undefined;
  /** While a `pick` is still looking, a value may yet be dropped. So it only counts as searched, with these rules. */
  private readonly searched = lazy(() => new Map<ValueRules, Set<unknown>>());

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
    if (place.keptAt > 0) return (this.add(place), makeFrame());
    if (!place.isPrinted && place.isFromClassGetter) return marker(text, ELSEWHERE);
    // The items of an unordered collection wait too, or its own order would decide between them.
    const waits =
      place.isPrinted && !place.rules.pendingPick && (place.isFromClassGetter || above?.branch.sorting !== undefined);
    if (!waits) return this.claim(place) ? makeFrame() : marker(text, ELSEWHERE);
    const style: Style = { form: 'list', open: text, close: '', arrow: undefined, collapsed: text, why: ELSEWHERE };
    const node = new Branch(style);
    this.waiting.push({ node, opening, refs: [...refs], makeFrame });
    return node;
  }
}
