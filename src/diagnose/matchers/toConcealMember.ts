import { type Found, searchMembers } from '../explain/find.js';
import { findLeaks, isCovered, withoutSecrets } from '../explain/leaks.js';
import type { ExplainedMember, Report } from '../explain/report.js';
import { callLabel } from '../../rules/rule.js';
import type { Selector } from '../../model/selectors/context.js';
import { describe } from '../../platform/support/describe.js';
import { isPrimitive } from '../../engine/tree/nodes.js';
import { failure, type MatcherContext, type MatcherResult } from './shared/context.js';
import { matchesOf, rows } from './shared/memberState.js';

const NAME = 'toConcealMember';

function isConcealed(report: Report, { state, place }: Found): boolean {
  if (state === 'hidden' || place.decision!.maskedBy) return true;
  const node = report.view.finished(place.decision!.node);
  return !isPrimitive(node) && node.kind === 'text' && node.spans.length > 0 && isCovered(node, 0, node.raw.length);
}

export function toConcealMember(this: MatcherContext, received: unknown, ...given: Selector[]): MatcherResult {
  // Private state and what a `toJSON` dropped count too: a secret from there may have been copied.
  const { report, members } = matchesOf(NAME, received, given, (own, patterns) => searchMembers(own, patterns, true));
  const exposed = members.filter((member) => !isConcealed(report, member));
  const { places, secrets } = findLeaks(
    report,
    members.map(({ place }) => place.original),
  );
  const copies = places
    .filter((place) => !exposed.some((member) => member.place === place))
    .map((place) => report.explain(place));
  const [code, call] = [describe(given[0]), callLabel(NAME, given[0])];
  const pass = exposed.length + copies.length === 0;
  // A key may be a secret, or hold one in some encoding.
  const row = (member: ExplainedMember, reason: string): ExplainedMember => ({
    ...member,
    path: withoutSecrets(member.path, secrets),
    reason,
  });
  const message = (): string => {
    if (pass)
      return failure(
        this,
        call,
        `Expected ${code} not to be concealed, but it is:`,
        rows(members.map((member) => row(member, member.reason))),
        'Change that rule, or drop .not.',
      );
    const found = [
      ...exposed.map((member) =>
        row(member, member.state === 'masked' ? 'only a part of it is masked' : 'it is neither hidden nor masked'),
      ),
      ...copies.map((member) => row(member, 'the real text stands here too')),
    ];
    const paths = [...new Set(found.map(({ path }) => path))].slice(0, 20);
    const advice = `To conceal it, add ${callLabel('mask', paths.length === 1 ? paths[0] : paths)}, or scrub() the text itself.`;
    return failure(this, call, `Expected ${code} to be concealed, but the snapshot shows it:`, rows(found), advice);
  };
  return { pass, message };
}
