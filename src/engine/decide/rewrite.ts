// A member that appears goes in, and a placeholder or another value for it comes out, if a rule has one.
import { parseMarkup } from '../../model/markup/parse.js';
import type { Context } from '../../model/selectors/context.js';
import { warnOnce } from '../../platform/host/fs.js';
import { canHaveMembers, isObject } from '../../platform/support/kinds.js';
import { quoteRule } from '../../rules/rule.js';
import type { RankedRule, RuleOf, RulePattern } from '../match/ranked.js';
import { CIRCULAR, type Node } from '../tree/nodes.js';
import { attempt, holds, safePath } from './failures.js';
import { faultOfJson, structureIn } from './json.js';
import { maskNode } from './masking.js';
import type { Place } from './place.js';
import type { Session } from './session.js';

/** The member has a new value, which the rules have yet to see. */
export const REPLACED = Symbol('replaced');

/** A replacement overrules earlier rules that go by name. Those that test the value see the new one. */
function isOverruled({ rule, test }: RulePattern, { replacements }: Place): boolean {
  return replacements!.some(
    (done) => done.rule === rule || (!test && done.rule !== undefined && done.rule.rank > rule.rank),
  );
}

/** Inside its own result, a `replace` applies only to other objects. That converts trees, and it ends. */
function standingOf(rule: RankedRule, place: Place): 'applies' | 'rests' | 'circular' {
  for (let above = place.parent; above !== undefined; above = above.parent) {
    const done = above.replacements?.find((replacement) => replacement.rule === rule);
    if (done === undefined) continue;
    if (!done.recurs || !isObject(place.value)) return 'rests';
    if (done.original === place.value) return above === place.parent ? 'rests' : 'circular';
  }
  return 'applies';
}

function runReplace(rule: RuleOf<'replace'>, place: Place): void {
  const original = place.value;
  let wasRead = false;
  const context = Object.defineProperty(place.context(), 'value', {
    get: () => ((wasRead = true), original),
  }) satisfies Context;
  const value = attempt(rule, place, () => rule.action.replacement(context));
  place.become(value, { rule, recurs: wasRead && isObject(original) });
}

/** The member as a preset's guess by name has to see it: like any detector, after `replaceText`. */
function asRewritten(place: Place, { scanner }: Session): Place {
  const { value, settings, keptAt } = place;
  if (typeof value !== 'string' || settings.textRewrites.length === 0) return place;
  const text = scanner.rewritten(value, settings, keptAt);
  return text === value ? place : (Object.create(place, { value: { value: text } }) as Place);
}

/** The rules that were meant for its members miss them, and so a secret may print. */
function warnOfNearJson(rule: RankedRule, place: Place, text: string): void {
  const fault = faultOfJson(text);
  if (fault === undefined) return;
  warnOnce(
    `${rule.data.label} ${fault}`,
    `${quoteRule(rule.data)} cannot read ${safePath(place)} as JSON, because ${fault}. It prints as text, and no rule ` +
      'reaches its members. Make it plain JSON, or parse it with replace().',
  );
}

/** Applies the latest `mask`, `replace`, `parseJson` or `parseHtml` that holds. `undefined` leaves the value as it is. */
export function rewrite(place: Place, session: Session): Node | typeof REPLACED {
  const { rewrites } = place.rules;
  for (let at = 0; at < rewrites.length; at++) {
    const pattern = rewrites[at];
    const { rule } = pattern;
    if (pattern.test?.isForObjects && !canHaveMembers(place.value)) continue;
    if (rule.rank < place.keptAt) break;
    if (place.replacements && isOverruled(pattern, place)) continue;
    const seen = rule.action.kind === 'mask' && rule.action.isGuess ? asRewritten(place, session) : place;
    if (!holds(pattern, seen)) continue;
    if (rule.action.kind === 'mask') {
      const label = rule.action.labelOf?.(seen);
      if (label === undefined && rule.action.labelOf) continue;
      const node = maskNode(rule as RuleOf<'mask'>, seen, session, label);
      if (node !== undefined) session.recorder?.note(place, { maskedBy: rule });
      return node;
    }
    if (rule.action.kind === 'replace') {
      const standing = standingOf(rule, place);
      if (standing === 'rests') continue;
      if (standing === 'circular') return CIRCULAR;
      runReplace(rule as RuleOf<'replace'>, place);
      return REPLACED;
    }
    const { value } = place;
    if (typeof value !== 'string') continue;
    const structure = rule.action.kind === 'parseHtml' ? parseMarkup(value) : structureIn(value);
    if (structure === undefined && rule.action.kind === 'parseJson') warnOfNearJson(rule, place, value);
    if (structure === undefined) continue;
    place.become(structure, { rule });
    return REPLACED;
  }
  return undefined;
}
