import type { Place } from '../../engine/decide/place.js';
import { isPrimitive } from '../../engine/tree/nodes.js';
import { pathSegment } from '../../model/selectors/path.js';
import { advance, floating, type Move, type Pattern } from '../../model/selectors/pattern.js';
import { sieveError, summaryOf } from '../../platform/support/errors.js';
import { isError, isObject } from '../../platform/support/kinds.js';
import { cached } from '../../platform/support/shared.js';
import { quoteRule } from '../../rules/rule.js';
import { peek, type Peeked, storedValue } from './peek.js';
import { type Decisions, elementAt, type ExplainedMember, type Report } from './report.js';

interface Visit extends Peeked {
  readonly positions: readonly number[];
  /** Why it does not print, if that is decided above it. */
  readonly covered?: string;
}

/** A member that a selector matches, and its place, which the walk may not have met. */
export interface Found extends ExplainedMember {
  readonly place: Place;
}

export const IN_AN_ERROR = 'an Error prints only its name and message, unless presets.errorDetails is added';
export const BY_TO_JSON = 'toJSON() leaves it out, unless members({ toJSON: false }) is added';

/** Searches a report for one pattern, also below what does not print. */
class Search {
  readonly found = new Map<string, Found>();
  private readonly segments: Pattern['segments'];
  private readonly stack: Visit[] = [];
  private readonly seen = new Map<object, Set<string>>();

  /** @param isThorough whether to look in private state and in what `toJSON`, `mask` or `replace` dropped */
  constructor(
    private readonly report: Report,
    private readonly pattern: Pattern,
    private readonly isThorough: boolean,
  ) {
    this.segments = floating(pattern);
    this.stack.push({ place: report.view.root, length: 0, positions: [0] });
    for (let visit = this.stack.pop(); visit !== undefined; visit = this.stack.pop()) {
      if (visit.positions.includes(this.segments.length)) this.consider(visit);
      const positions = visit.positions.filter((at) => at < this.segments.length);
      if (positions.length > 0) this.expand({ ...visit, positions });
    }
  }

  private consider({ place, covered }: Visit): void {
    try {
      if (this.pattern.test?.(place) === false) return;
    } catch (error) {
      const problem = `a matcher's predicate threw at ${this.report.pathOf(place)}: ${summaryOf(error)}`;
      throw sieveError(`${problem}\nMake the predicate handle this member.`, error);
    }
    const member: ExplainedMember =
      covered === undefined
        ? this.report.explain(place)
        : { path: this.coveredPath(place), state: 'hidden', reason: covered, ...elementAt(place) };
    this.found.set(`${member.path} ${member.state}`, { ...member, place });
  }

  /** The keys inside a hidden value are hidden too, so only those that the selector asked for are spelled out. */
  private coveredPath(place: Place): string {
    const last = this.segments.at(-1)?.kind;
    const isAskedFor = (step: Place): boolean =>
      this.segments.some((segment) => segment.kind === 'name' && segment.name === step.name) ||
      (step === place && last === 'like');
    const isSecret = (step: Place): boolean =>
      step.decision === undefined && typeof step.name === 'string' && !isAskedFor(step);
    const spell = (step: Place): string => (isSecret(step) ? '.*' : pathSegment(this.report.nameOf(step)));
    return `$${place.steps().map(spell).join('')}`;
  }

  private expand(visit: Visit): void {
    const { report, isThorough } = this;
    const { place, covered } = visit;
    if (covered !== undefined) return this.peekInto(visit, storedValue(place), covered);
    const { hiddenBy, maskedBy, children, node } = place.decision!;
    if (hiddenBy || maskedBy) {
      const isByRule = hiddenBy !== undefined && hiddenBy.refusal === undefined;
      if (!isByRule && !isThorough) return;
      const reason = `${report.pathOf(place)} is ${report.stateOf(place)}: ${report.reasonOf(place)}`;
      return this.peekInto(visit, storedValue(place), reason);
    }
    for (const child of children.toReversed()) this.push(visit, { place: child, length: child.decision!.length });
    for (const { rule, original } of (isThorough && place.replacements) || []) {
      this.peekInto(visit, original, rule ? `${quoteRule(rule.data)} leaves it out` : BY_TO_JSON);
    }
    if (isThorough && !isPrimitive(node) && node.kind === 'text' && isError(place.value))
      this.peekInto(visit, place.value, IN_AN_ERROR);
  }

  private peekInto(visit: Visit, value: unknown, covered: string): void {
    if (!isObject(value)) return;
    const searches = cached(this.seen, value, () => new Set<string>());
    if (searches.has(visit.positions.join())) return;
    searches.add(visit.positions.join());
    for (const member of peek(visit.place, value, this.report.view.session).reverse())
      this.push(visit, member, covered);
  }

  private push({ positions: before }: Visit, { place, length }: Peeked, covered?: string): void {
    // A masked key also goes by its placeholder, so that every path in a message selects its member.
    const names = new Set([place.name, this.report.nameOf(place)]);
    const moves = [...names].map((name): Move => (typeof name === 'number' ? { index: name, length } : name));
    const positions = [...new Set(moves.flatMap((move) => before.flatMap((at) => advance(this.segments, at, move))))];
    if (positions.length > 0) this.stack.push({ place, length, positions, covered });
  }
}

/**
 * The members that a selector matches. Private state and dropped members count only if nothing else
 * matches: otherwise a getter `name` over `#data.name` could never be called shown.
 */
export function findMembers(report: Report, patterns: readonly Pattern[]): Found[] {
  const found = searchMembers(report, patterns, false);
  return found.length > 0 ? found : searchMembers(report, patterns, true);
}

export function searchMembers(report: Report, patterns: readonly Pattern[], isThorough: boolean): Found[] {
  return patterns.flatMap((pattern) => [...new Search(report, pattern, isThorough).found.values()]);
}

/** The names that a selector could have meant. */
export function namesIn(report: Decisions, places: readonly Place[]): string[] {
  return [...new Set(places.map((place) => report.nameOf(place)))].filter((name) => typeof name === 'string');
}
