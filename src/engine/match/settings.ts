import type { Flag, MemberFlags } from '../../model/members/flags.js';
import type { Exemption } from '../tree/nodes.js';
import { anyOf, canBeJoined } from './anyOf.js';
import { byClues } from './clues.js';
import { drops, isDropper, type RankedRule, type RuleOf, rulesOfKind } from './ranked.js';

/** What the rules with no selector add up to at one place. Lists have the latest rule first. */
export interface Settings {
  readonly flags: MemberFlags;
  readonly flagSetters: Readonly<Partial<Record<Flag, RuleOf<'members'>>>>;
  /** Whether `strict`'s treatment of classes and getters is in force. */
  readonly isStrict: boolean;
  readonly isExact: boolean;
  readonly hasMarkup: boolean;
  readonly refusesBlind: boolean;
  readonly order: RuleOf<'orderKeys'> | undefined;
  readonly positions: readonly RuleOf<'positions'>[];
  readonly showsClassNames: boolean;
  readonly rounding: RuleOf<'round'> | undefined;
  readonly scrubbers: readonly RuleOf<'scrub'>[];
  /** The earliest first, since each works on the result of those before it. */
  readonly textRewrites: readonly RuleOf<'replaceText'>[];
  /** False for a text that none of those would change. */
  readonly mayRewrite: (text: string) => boolean;
  /** The scrubbers that could match a text. */
  readonly scrubbersFor: (text: string) => readonly RuleOf<'scrub'>[];
  /** Presets' scrubbers that have a quick test for a text that is just one find, and that no user's `scrub` follows. */
  readonly wholeTextScrubbers: readonly RuleOf<'scrub'>[];
  /** The scrubbers that also search the text with its encoding undone. */
  readonly decodingScrubbers: readonly RuleOf<'scrub'>[];
  readonly presenters: readonly RuleOf<'present'>[];
  readonly classRules: readonly RuleOf<'forClass'>[];
  readonly decorators: RankedRule | undefined;
  /** Set below a `reset` or `without` that covers only part of the value. */
  readonly exempts: Exemption | undefined;
}

function narrowing(scrubbers: Settings['scrubbers']): Settings['scrubbersFor'] {
  const patterns = scrubbers.map(({ action }) => action.detector.pattern).filter(canBeJoined);
  if (patterns.length === 0) return byClues(scrubbers);
  const others = scrubbers.filter(({ action }) => !canBeJoined(action.detector.pattern));
  const [mayMatch, ofAll, ofOthers] = [anyOf(patterns), byClues(scrubbers), byClues(others)];
  return (text) => (mayMatch(text) ? ofAll(text) : ofOthers(text));
}

export function settingsOf(ranked: readonly RankedRule[]): Settings {
  const flags: MemberFlags = {};
  const flagSetters: Partial<Record<Flag, RuleOf<'members'>>> = {};
  for (const rule of rulesOfKind(ranked, 'members').reverse()) {
    Object.assign(flags, rule.action.flags);
    for (const flag of Object.keys(rule.action.flags)) flagSetters[flag as Flag] = rule;
  }
  const droppers = ranked.filter(isDropper);
  const scrubbers = rulesOfKind(ranked, 'scrub');
  const latestByUser = scrubbers.find(({ data }) => data.origin)?.rank ?? 0;
  const textRewrites = rulesOfKind(ranked, 'replaceText').reverse();
  return {
    flags,
    flagSetters,
    isStrict: rulesOfKind(ranked, 'members').some(({ action }) => action.isForOwn),
    isExact: rulesOfKind(ranked, 'exact').length > 0,
    refusesBlind: rulesOfKind(ranked, 'refuseBlind').length > 0,
    hasMarkup: rulesOfKind(ranked, 'markup').length > 0,
    order: rulesOfKind(ranked, 'orderKeys').at(0),
    positions: rulesOfKind(ranked, 'positions'),
    showsClassNames: rulesOfKind(ranked, 'classNames').at(0)?.action.shown ?? true,
    rounding: rulesOfKind(ranked, 'round').at(0),
    scrubbers,
    textRewrites,
    mayRewrite: anyOf(textRewrites.map(({ action }) => action.pattern)),
    scrubbersFor: narrowing(scrubbers),
    wholeTextScrubbers: scrubbers.filter(({ rank, action }) => rank > latestByUser && action.detector.whole),
    decodingScrubbers: scrubbers.filter(({ action }) => action.detector.searchesDecoded),
    presenters: rulesOfKind(ranked, 'present'),
    classRules: rulesOfKind(ranked, 'forClass'),
    decorators: rulesOfKind(ranked, 'decorators').at(0),
    exempts:
      droppers.length === 0 ? undefined : (author) => droppers.some((dropper) => drops(dropper, author as RankedRule)),
  };
}
