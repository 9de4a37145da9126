export { explain } from './explain/explain.js';
export { matchers } from './matchers/index.js';
export { presets, stable } from './presets/index.js';
export { format } from './print/format.js';
export { serializer } from './print/serializer.js';
export { classNames } from './rules/classNames.js';
export { filter } from './rules/filter.js';
export { forClass } from './rules/forClass.js';
export { keep } from './rules/keep.js';
export { mask } from './rules/mask.js';
export { members } from './rules/members.js';
export { omit } from './rules/omit.js';
export { orderKeys } from './rules/orderKeys.js';
export { parseJson } from './rules/parseJson.js';
export { pick } from './rules/pick.js';
export { rename } from './rules/rename.js';
export { replace } from './rules/replace.js';
export { reset } from './rules/reset.js';
export { round } from './rules/round.js';
export { scrub } from './rules/scrub.js';
export { unordered } from './rules/unordered.js';
export { within } from './rules/within.js';
export { without } from './rules/without.js';
export { configure } from './scopes/configure.js';
export { sieve } from './scopes/sieve.js';
export { withRules } from './scopes/withRules.js';
export {
  deeperThan,
  isBlank,
  isDefault,
  isEmpty,
  isNullish,
  isSecret,
  ofType,
  taggedWith,
} from './selectors/predicates.js';

export type { Explanation } from './explain/explain.js';
export type { ExplainedMember, MemberState } from './explain/report.js';
export type { SieveMatchers } from './matchers/index.js';
export type { StableOptions } from './matchers/toBeStable.js';
export type { MemberFlags } from './members/flags.js';
export type { Serializer } from './print/serializer.js';
export type { RoundOptions } from './rules/round.js';
export type { Rule } from './rules/rule.js';
export type { Sieved } from './scopes/sieve.js';
export type { Context, Member, Predicate, Selector } from './selectors/context.js';
export type { MaskOptions, ScrubOptions } from './support/placeholderOptions.js';
