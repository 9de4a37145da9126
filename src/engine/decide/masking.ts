import { markupOf } from '../../model/markup/model.js';
import type { RuleOf } from '../match/ranked.js';
import { Unread } from '../../model/members/read.js';
import { quoteRule } from '../../rules/rule.js';
import { answerOf } from '../../model/selectors/compile.js';
import { describe } from '../../platform/support/describe.js';
import { orNothing, sieveError } from '../../platform/support/errors.js';
import { isDate, isObject, isRegExp, typeName } from '../../platform/support/kinds.js';
import type { MaskOptions } from '../../platform/support/placeholderOptions.js';
import { copyRegExp } from '../../platform/support/text.js';
import { type Node, Span } from '../tree/nodes.js';
import { asString } from '../tree/placeholders.js';
import { attempt, safePath } from './failures.js';
import type { Place } from './place.js';
import type { Session } from './session.js';

type Check = NonNullable<MaskOptions['expect']>;

function passes(check: Check, value: unknown): boolean {
  if (typeof check === 'function') return answerOf(check(value));
  if (!isRegExp(check)) return check.asymmetricMatch(value);
  const isText = typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint';
  return isText && copyRegExp(check).test(String(value));
}

function describeCheck(check: Check): string {
  const { toAsymmetricMatcher } = check as { toAsymmetricMatcher?: () => string };
  return typeof toAsymmetricMatcher === 'function' ? toAsymmetricMatcher.call(check) : describe(check);
}

function enforce(check: Check, rule: RuleOf<'mask'>, place: Place): void {
  const { value } = place;
  const isUnread = isObject(value) && Unread.is(value);
  if (!isUnread && attempt(rule, place, () => passes(check, value))) return;
  const isValidDate = isDate(value) && !Number.isNaN(+value);
  const shown = isValidDate ? value.toISOString() : describe(value);
  throw sieveError(
    `${safePath(place)} is ${isUnread ? value.marker : shown}, which fails the check ${describeCheck(check)} of ` +
      `${quoteRule(rule.data)}.\nFix the value or the check: updating the snapshot will not get past it.`,
  );
}

/** A bug often shows as one of these values, so no mask may cover them. */
export function isTelling(value: unknown): boolean {
  if (!isObject(value)) return value === null || value === undefined || Number.isNaN(value);
  return Unread.is(value) || (isDate(value) && Number.isNaN(+value));
}

/** Two id objects are equal if they serialize alike, and other objects only if they are one. */
function identityOf(value: unknown): unknown {
  try {
    const json: unknown = isObject(value) ? (value as { toJSON?: () => unknown }).toJSON?.() : undefined;
    return typeof json === 'string' || typeof json === 'number' ? json : value;
  } catch {
    return value;
  }
}

/** The placeholder for a member, or `undefined` if its value is to stay. */
export function maskNode(
  rule: RuleOf<'mask'>,
  place: Place,
  { placeholders, scanner }: Session,
  as = rule.action.options.as,
): Node {
  const { options, isGuess } = rule.action;
  const { value } = place;
  if (options.expect) enforce(options.expect, rule, place);
  if (isTelling(value)) return undefined;
  // Two clock reads are equal only sometimes.
  const numbered = options.numbered === true && !isDate(value);
  const label = {
    name: as ?? (place.settings.hasMarkup && orNothing(() => markupOf(value)) ? 'element' : typeName(value)),
    numbered,
  };
  const placeholder = placeholders.get(label, numbered ? identityOf(value) : undefined, rule, !isGuess, false);
  if (typeof value !== 'string') return placeholder;
  if (!isGuess) return asString(placeholder);
  const guess = new Span(0, value.length, placeholder, rule.rank);
  return scanner.string(value, place.settings, rule.rank, guess);
}
