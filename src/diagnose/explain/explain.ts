import type { RankedRule } from '../../engine/match/ranked.js';
import type { RuleData } from '../../rules/action.js';
import { flattenRules, quoteRule, type Rule } from '../../rules/rule.js';
import { testGlobal } from '../../platform/support/globals.js';
import { BY_TO_JSON, IN_AN_ERROR, searchMembers } from './find.js';
import { type ExplainedMember, Report, whereIs } from './report.js';
import { table } from './table.js';

/**
 * What `explain` found.
 *
 * @example const { members, unused }: Explanation = explain(user);
 */
export interface Explanation {
  readonly members: readonly ExplainedMember[];
  /** Your own rules that matched nothing, each with its file and line. */
  readonly unused: readonly string[];
  /** An aligned table of the members, then the unused rules. */
  toString(): string;
}

/** The user's rules that could match something. Those inside one that matched nothing had no chance, and are left out. */
export function usersRulesIn(ranked: readonly RankedRule[], used: ReadonlySet<RuleData>): RankedRule[] {
  return ranked.flatMap((rule) => {
    const { data, action, inner } = rule;
    const canMatch = 'patterns' in action || ['scrub', 'replaceText', 'forClass'].includes(action.kind);
    if (!canMatch || data.origin === undefined) return [];
    return used.has(data) ? [rule, ...usersRulesIn(inner, used)] : rule;
  });
}

/** The members that an unused `keep` or `pick` is plainly meant for, but that an Error or a `toJSON` keeps out of sight. */
function outOfSight(report: Report, unused: readonly RankedRule[]): ExplainedMember[] {
  const patterns = unused.flatMap(({ action }) =>
    action.kind === 'keep' || action.kind === 'pick' ? action.patterns : [],
  );
  const found = searchMembers(
    report,
    patterns.filter(({ test }) => !test),
    true,
  );
  const meant = found.filter(({ reason }) => reason === IN_AN_ERROR || reason === BY_TO_JSON);
  return [...new Map(meant.map(({ path, state, reason }) => [path, { path, state, reason }])).values()];
}

/**
 * Says what became of each member, and by which rule: the answer to "why is this member missing?".
 *
 * @example console.log(String(explain(user, omit('password'))));
 */
export function explain(value: unknown, ...rules: Rule[]): Explanation {
  const report = new Report(value, flattenRules('explain', rules));
  const { view, recorder } = report;
  const places = report.maskersOf(view.root).length > 0 ? [view.root, ...report.members()] : report.members();
  const met = places.map((place) => report.explain(place));
  const unusedRules = usersRulesIn([...view.ranked, ...recorder.sieved], recorder.used).filter(
    ({ data }) => !recorder.used.has(data),
  );
  const members = [...met, ...outOfSight(report, unusedRules)];
  const unused = [...new Set(unusedRules.map(({ data }) => quoteRule(data)))];
  const toString = (): string => {
    const rows = table([
      ['path', 'state', 'reason'],
      ...members.map((member) => [whereIs(member), member.state, member.reason]),
    ]);
    return unused.length === 0 ? rows : `${rows}\n\nUnused rules:\n${unused.map((rule) => `  ${rule}`).join('\n')}`;
  };
  // Made of the tests' own arrays and objects, or `toStrictEqual` would tell them from a literal's.
  return Object.defineProperty(
    testGlobal().JSON.parse(JSON.stringify({ members, unused })) as Explanation,
    'toString',
    { value: toString },
  );
}
