import { usersRulesIn } from '../../../diagnose/explain/explain.js';
import { namesIn } from '../../../diagnose/explain/find.js';
import type { Decisions } from '../../../diagnose/explain/report.js';
import { nearest } from '../../../platform/support/nearest.js';
import { cached, lazy } from '../../../platform/support/shared.js';
import type { RuleUse } from '../protocol.js';
import { siteOf } from './sites.js';

interface Known {
  use: RuleUse;
  /** The names that have been compared with its own. */
  readonly seen: Set<string>;
}

/** Keeps track of which of the user's rules have matched, in one test file. */
export class RuleUses {
  private readonly known = new Map<string, Known>();

  constructor(private readonly report: (use: RuleUse) => void) {}

  note(decisions: Decisions): void {
    const { view, recorder } = decisions;
    const names = lazy(() => namesIn(decisions, decisions.members()));
    for (const { data } of usersRulesIn([...view.ranked, ...recorder.sieved], recorder.used)) {
      const [origin, { label }] = [data.origin!(), data];
      const site = siteOf(origin);
      if (site === undefined) continue;
      const isNew = !this.known.has(`${origin} ${label}`);
      const known = cached(this.known, `${origin} ${label}`, () => ({
        use: { label, ...site, isUsed: false, near: [] },
        seen: new Set<string>(),
      }));
      if (known.use.isUsed) continue;
      const isUsed = recorder.used.has(data);
      const near = isUsed ? [] : this.nearNames(known, names());
      if (isNew || isUsed || near.length > 0) this.report((known.use = { ...known.use, isUsed, near }));
    }
  }

  private nearNames({ use, seen }: Known, names: readonly string[]): string[] {
    const fresh = names.filter((name) => !seen.has(name) && seen.add(name));
    const words = use.label.match(/'[^']*'/g)?.flatMap((selector) => selector.match(/[^'.[\]"*$]+/g) ?? []) ?? [];
    return words.flatMap((word) => nearest(word, fresh)).filter((name) => !words.includes(name));
  }
}
