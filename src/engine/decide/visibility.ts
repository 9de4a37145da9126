// A member and the rules at its place go in, and whether it appears comes out.
import { enterDecorators, enterSieve } from '../match/program.js';
import type { RulePattern } from '../match/ranked.js';
import type { ClassInfo } from '../../model/members/classInfo.js';
import type { Refusal } from '../../model/members/flags.js';
import { isObject } from '../../platform/support/kinds.js';
import { holds } from './failures.js';
import type { Cause, Place } from './place.js';
import type { Session } from './session.js';

/** Starts the rules that depend on the value: its `sieve`'s, its class's, and those of a `within` that tests it. */
export function enterByValue(place: Place, session: Session | undefined): void {
  const { value } = place;
  const sieveRules = place.takeSieveRules();
  if (sieveRules !== undefined) {
    const { rules, ranked } = enterSieve(place.rules, sieveRules);
    place.rules = rules;
    session?.recorder?.sieved.push(...ranked);
    session?.picks.expect(place, ranked);
  }
  for (let at = 0, patterns = place.rules.withinTests; at < patterns.length; at++) {
    if (!place.rules.withinTests.includes(patterns[at]) || !holds(patterns[at], place)) continue;
    place.rules = place.rules.open(patterns[at].rule);
    // A `within` may hold another that tests this same member.
    patterns = [...new Set([...patterns, ...place.rules.withinTests])];
  }
  if (!isObject(value) || place.settings.classRules.length === 0) return;
  for (const rule of place.settings.classRules) if (rule.action.accepts(value)) place.rules = place.rules.open(rule);
}

/** Starts the rules that an instance's decorators stand for, unless a `reset` has dropped them. */
export function enterClass(place: Place, classInfo: ClassInfo | undefined): void {
  const position = classInfo?.marks.length ? place.settings.decorators : undefined;
  if (position) place.rules = enterDecorators(place.rules, classInfo!, position);
}

/** A `keep` covers the member's key too, and what another serializer hands back for it. */
export function inheritKeep(place: Place): Place {
  place.keptAt = place.parent!.keptAt;
  return place;
}

function namesIt({ test, segments }: RulePattern): boolean {
  const kind = segments.at(-1)?.kind;
  return test === undefined && (kind === 'name' || kind === 'like');
}

/** A wildcard or predicate must not fire a query, run a getter that was switched off, or print a stack. */
function needsNaming({ property, isGetter, parent }: Place): boolean {
  if (property!.home === 'unlisted' && property!.name === 'stack') return true;
  return isGetter && (parent!.settings.flags.getters === false || property!.isVirtual());
}

/** Finds the `keep` and `@shown` that match, of those after rank `after`. */
function findShows(place: Place, after: number, onlyByName: boolean): void {
  for (const pattern of place.rules.shows) {
    const { rule } = pattern;
    if (rule.rank < after && place.shownBy === undefined) return;
    if ((onlyByName && !namesIt(pattern)) || !holds(pattern, place)) continue;
    if (rule.rank > (place.shownBy?.rank ?? 0)) place.shownBy = rule;
    if (rule.action.kind === 'keep') return void (place.keptAt = Math.max(place.keptAt, rule.rank));
  }
}

/** What goes by name comes first, so that a member hidden by name is never read. */
function findCause(place: Place, refusal: Refusal | undefined): Cause | undefined {
  if (refusal === undefined && !place.rules.isJudged) return undefined;
  const { omittedBy, closedBy, pickTests, shows } = place.rules;
  const unpicked = pickTests.length === 0 ? closedBy : undefined;
  const byName = unpicked && unpicked.rank > (omittedBy?.rank ?? 0) ? unpicked : omittedBy;
  if (shows.length > 0)
    findShows(place, byName?.rank ?? 0, refusal !== undefined && (refusal.isOthers === true || needsNaming(place)));
  const shownAt = place.shownBy?.rank ?? 0;
  if (byName && byName.rank > shownAt) return { rule: byName };
  if (refusal && shownAt === 0) return { rule: place.parent!.settings.flagSetters[refusal.flag], refusal };
  for (const pattern of place.rules.omitTests) {
    if (pattern.rule.rank > shownAt && holds(pattern, place)) return { rule: pattern.rule };
  }
  for (const pattern of pickTests) if (holds(pattern, place)) place.rules = place.rules.open(pattern.rule);
  const closer = place.rules.closedBy;
  return closer && closer.rank > shownAt ? { rule: closer } : undefined;
}

/**
 * Why a member is hidden, if it is. Rules that its value brings along, such as a `sieve`'s, get their say too.
 * @param refusal why the `members` flags would keep it out
 */
export function whyHidden(place: Place, refusal: Refusal | undefined, session: Session): Cause | undefined {
  const cause = findCause(place, refusal);
  if (cause !== undefined) return cause;
  const before = place.rules;
  enterByValue(place, session);
  const after = place.rules;
  if (after === before) return undefined;
  const hasNewSay =
    after.omittedBy !== before.omittedBy ||
    after.shows.length + after.omitTests.length > before.shows.length + before.omitTests.length;
  return hasNewSay ? findCause(place, refusal) : undefined;
}

/** Once a member is walked: whether it, or something below it, is what every `pick` wants. Its holder is told. */
export function settlePick(place: Place): boolean {
  const { pendingPick, isOnPickedPath } = place.rules;
  const isPicked =
    pendingPick === undefined ||
    place.leadsToPick ||
    pendingPick.rank < (place.shownBy?.rank ?? 0) ||
    // `user: null` on the way to `user.name` is worth seeing.
    (isOnPickedPath && (typeof place.value === 'object' || place.value === undefined));
  if (isPicked) place.parent!.leadsToPick = true;
  return isPicked;
}
