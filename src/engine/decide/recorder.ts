import type { RankedRule } from '../match/ranked.js';
import type { RuleData } from '../../rules/action.js';
import type { Cause, Decision, Place } from './place.js';

/** Keeps what the walk decides of each member, for `explain` and the matchers. */
export class Recorder {
  /** The rules that matched something. */
  readonly used = new Set<RuleData>();
  /** The rules of the sieves found inside the value. */
  readonly sieved: RankedRule[] = [];

  readonly use = this.noteUse.bind(this);

  meet(place: Place, length: number): void {
    const siblings = place.parent?.decision?.children;
    // What lies inside a key is no member.
    if (place.parent !== undefined && siblings === undefined) return;
    place.decision = { children: [], length, use: this.use };
    siblings?.push(place);
  }

  /** Notes the rules that matched a member by its path, and why it is hidden if it is. */
  judge(place: Place, cause: Cause | undefined): void {
    const { matches, opened } = place.rules.progress;
    for (const { rule, test } of matches) if (!test) this.use(rule);
    opened.forEach(this.use);
    if (place.decision) place.decision.hiddenBy = cause;
  }

  note({ decision }: Place, outcome: Pick<Decision, 'key' | 'node' | 'maskedBy'>): void {
    if (decision) Object.assign(decision, outcome);
  }

  private noteUse(rule: RankedRule): void {
    this.used.add(rule.data);
  }
}
