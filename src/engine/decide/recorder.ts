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

  /** The evidence since the last member was finished. */
  private heard: string[] = [];

  hear(evidence: string): void {
    if (!this.heard.includes(evidence)) this.heard.push(evidence);
  }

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
    if (decision === undefined) return;
    Object.assign(decision, outcome);
    if ('node' in outcome && this.heard.length > 0) [decision.evidence, this.heard] = [this.heard, []];
  }

  private noteUse(rule: RankedRule): void {
    this.used.add(rule.data);
  }
}
