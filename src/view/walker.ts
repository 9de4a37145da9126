import type { Branch, Foreign, Node, Setting } from '../tree/nodes.js';
import type { Frame } from './frames.js';
import type { Meter } from './meter.js';
import type { Place } from './place.js';
import type { Scanner } from './scan.js';
import type { Session } from './session.js';

/** The walk in progress, as its parts see it. */
export interface Walker {
  readonly session: Session;
  readonly scanner: Scanner;
  readonly meter: Meter;
  /** The branches being filled, the outermost first. */
  readonly frames: Frame[];
  /** The objects above the current one, as the runner's printer tracks them. */
  readonly refs: unknown[];
  /** Every finished node with children, each before the one around it. */
  readonly holders: (Branch | Foreign)[];
  /** Decides whether a value that is in no frame appears, and if it does, walks all of it. */
  walkAlone(place: Place, setting: Setting, refs: readonly unknown[], hasCalledToJSON: boolean): Node;
  /** Walks a value that is printed or compared, but is no member. */
  walkKey(place: Place, frame: Frame): Node;
}
