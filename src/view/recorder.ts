import type { RuleData } from '../rules/action.js';
import type { Entry } from './entry.js';
import type { Cause, Place } from './place.js';

/** Keeps what the walk decides of each member, for `explain` and the matchers. */
export class Recorder {
  /** The rules that matched something. */
  readonly used = new Set<RuleData>();
  /** The rules of the sieves found inside the value. */
  readonly sieved: Entry[] = [];

  readonly use = (entry: Entry): void => void this.used.add(entry.rule);

  meet(place: Place, length: number): void {
    const siblings = place.parent?.decision?.children;
    // What lies inside a key is no member.
    if (place.parent !== undefined && siblings === undefined) return;
    place.decision = { children: [], length, used: this.used };
    siblings?.push(place);
  }

  judge(place: Place, cause: Cause | undefined): void {
    const { matches, opened } = place.step.progress;
    for (const { entry, test } of matches) if (!test) this.use(entry);
    opened.forEach(this.use);
    if (place.decision) place.decision.hiddenBy = cause;
  }
}
