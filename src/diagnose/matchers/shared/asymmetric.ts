import type { Place } from '../../../engine/decide/place.js';
import type { Report } from '../../explain/report.js';
import type { RuleData } from '../../../rules/action.js';
import { innerRule } from '../../../rules/rule.js';
import { pathSegment } from '../../../model/selectors/path.js';
import type { Segment } from '../../../model/selectors/pattern.js';
import { orNothing } from '../../../platform/support/errors.js';
import { isObject } from '../../../platform/support/kinds.js';
import { cached } from '../../../platform/support/shared.js';
import type { Branch } from '../../../engine/tree/nodes.js';

interface Matcher {
  asymmetricMatch(value: unknown): boolean;
}

function isMatcher(value: unknown): value is Matcher {
  return isObject(value) && orNothing(() => typeof (value as Partial<Matcher>).asymmetricMatch) === 'function';
}

function standIn(place: Place, matcher: Matcher): RuleData {
  const segments = place
    .steps()
    .map(({ name }): Segment => (typeof name === 'number' ? { kind: 'index', index: name } : { kind: 'name', name }));
  return innerRule('an asymmetric matcher', {
    kind: 'replace',
    patterns: [{ form: 'root', segments }],
    replacement: () => matcher,
  });
}

/** A path as it prints, with `[*]` for an item whose position means nothing. */
function positionOf(report: Report, place: Place): string {
  const isSorted = ({ decision }: Place): boolean => (decision!.node as Branch | undefined)?.sorting !== undefined;
  return place
    .steps()
    .map((step) => (step.kind === 'item' && isSorted(step.parent!) ? '[*]' : pathSegment(report.nameOf(step))))
    .join('');
}

/**
 * For each asymmetric matcher in the expected value that accepts the received member at its path, a rule for each
 * side that prints the matcher there. One that does not accept stays different, and so shows in the diff.
 */
export function matcherRules(received: Report, expected: Report): { received: RuleData[]; expected: RuleData[] } {
  const placesOf = (report: Report): Place[] =>
    [report.view.root, ...report.members()].filter(({ decision }) => !decision!.hiddenBy);
  const matchers = placesOf(expected).filter(
    (place) => isMatcher(place.original) && !place.steps().some(({ parent }) => isMatcher(parent!.original)),
  );
  const candidates = new Map<string, Set<Place>>();
  for (const place of matchers.length > 0 ? placesOf(received) : [])
    cached(candidates, positionOf(received, place), () => new Set()).add(place);
  const rules = { received: [] as RuleData[], expected: [] as RuleData[] };
  for (const place of matchers) {
    const [matcher, others] = [
      place.original as Matcher,
      candidates.get(positionOf(expected, place)) ?? new Set<Place>(),
    ];
    const other = [...others].find(
      ({ original, value }) =>
        matcher.asymmetricMatch(original) || (value !== original && matcher.asymmetricMatch(value)),
    );
    rules.expected.push(standIn(place, matcher));
    if (other && others.delete(other)) rules.received.push(standIn(other, matcher));
  }
  return rules;
}
