import { findMembers, type Found, namesIn } from '../../explain/find.js';
import { type ExplainedMember, type MemberState, Report, whereIs } from '../../explain/report.js';
import { table } from '../../explain/table.js';
import { markupOf } from '../../../model/markup/model.js';
import { callLabel } from '../../../rules/rule.js';
import { ONE_SELECTOR } from '../../../rules/select.js';
import { compileSelector } from '../../../model/selectors/compile.js';
import type { Selector } from '../../../model/selectors/context.js';
import { checkNoMore } from '../../../platform/support/check.js';
import { describe, quote } from '../../../platform/support/describe.js';
import { orNothing, sieveError } from '../../../platform/support/errors.js';
import { isError } from '../../../platform/support/kinds.js';
import { nearest } from '../../../platform/support/nearest.js';
import { isPrimitive } from '../../../engine/tree/nodes.js';
import { failure, type MatcherContext, type MatcherResult } from './context.js';

const MOST_ROWS = 20;

/** A matcher that checks the state of the members that a selector matches. */
export interface StateCheck {
  readonly name: string;
  readonly state: MemberState;
  /** What to do about members in another state. `selector` is written as code. */
  readonly advice: (selector: string, wrong: readonly ExplainedMember[]) => string;
}

/** What prints as a whole, with no members, unless a preset opens it. */
function closedIn(report: Report): string {
  const closed = [report.view.root, ...report.members()].filter(({ decision }) => {
    const { node } = decision!;
    return !isPrimitive(node) && node.kind !== 'branch';
  });
  if (closed.some(({ value }) => isError(value))) return ' An Error has members only with presets.errorDetails.';
  return closed.some(({ value }) => orNothing(() => markupOf(value)))
    ? ' An element has members only with presets.markup.'
    : '';
}

function noMatch(name: string, selector: unknown, report: Report): Error {
  const members = report.members();
  const names = namesIn(report, members);
  const words = typeof selector === 'string' ? (selector.match(/[^.[\]"'*]+/g) ?? []) : [];
  const near = words.filter((word) => word !== '$' && !names.includes(word)).flatMap((word) => nearest(word, names));
  const elsewhere = members.find((place) => place.name === words.at(-1));
  const guesses = near.length === 0 && elsewhere ? [report.pathOf(elsewhere)] : near;
  const listed =
    names.slice(0, MOST_ROWS).join(', ') + (names.length > MOST_ROWS ? ` and ${names.length - MOST_ROWS} more` : '');
  const hint =
    guesses.length > 0 ? `Did you mean ${guesses.map(quote).join(' or ')}?` : `Its members are: ${listed || 'none'}.`;
  return sieveError(
    `${callLabel(name, selector)} matches no member of the value, so there is nothing to check. ${hint}${closedIn(report)}\n` +
      'Fix the selector, or list every path with explain(value).',
  );
}

export function rows(members: readonly ExplainedMember[]): string {
  const shown = table(
    members.slice(0, MOST_ROWS).map((member) => [whereIs(member), member.state, member.reason]),
    '  ',
  );
  return members.length > MOST_ROWS ? `${shown}\n  and ${members.length - MOST_ROWS} more` : shown;
}

/** Checks a matcher's arguments, and finds what each of its selectors matches. One that matches nothing is an error. */
export function matchesOf(
  name: string,
  received: unknown,
  [selector, ...extra]: readonly Selector[],
  find = findMembers,
): { report: Report; members: Found[] } {
  checkNoMore(name, extra, ONE_SELECTOR);
  const selectors = ([selector] as unknown[]).flat(Infinity);
  if (selectors.length === 0) throw sieveError(`${name}() got an empty array. Pass at least one selector.`);
  const compiled = selectors.map((each) => compileSelector(name, each, 'all'));
  const report = new Report(received);
  const members = compiled.flatMap((patterns, index) => {
    const found = find(report, patterns);
    if (found.length === 0) throw noMatch(name, selectors[index], report);
    return found;
  });
  return { report, members };
}

export function checkState(
  context: MatcherContext,
  { name, state, advice }: StateCheck,
  received: unknown,
  given: readonly Selector[],
): MatcherResult {
  const [selector] = given;
  const { members } = matchesOf(name, received, given);
  const wrong = members.filter((member) => member.state !== state);
  const code = describe(selector);
  const call = callLabel(name, selector);
  const share =
    members.length === 1
      ? 'it is'
      : `${wrong.length} of ${members.length} matching members ${wrong.length === 1 ? 'is' : 'are'}`;
  const message = (): string =>
    wrong.length > 0
      ? failure(context, call, `Expected ${code} to be ${state}, but ${share} not:`, rows(wrong), advice(code, wrong))
      : failure(
          context,
          call,
          `Expected ${code} not to be ${state}, but ${members.length === 1 ? 'it is' : `all ${members.length} matching members are`}:`,
          rows(members),
          state === 'shown'
            ? `Add omit(${code}) or mask(${code}).`
            : `Change that rule, or add keep(${code}) after it.`,
        );
  return { pass: wrong.length === 0, message };
}
