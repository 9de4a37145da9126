// The public exports that make and apply rules. The packs are written with these alone.
export { presets } from './rules/presets/index.js';
export { exact } from './rules/presets/exact/index.js';
export { stable } from './rules/presets/stable/index.js';
export { strict } from './rules/presets/strict/index.js';
export { format, formatJson, formatText } from './engine/print/format.js';
export { formatDiff } from './engine/print/formatDiff.js';
export { classNames } from './rules/printing/classNames.js';
export { filter } from './rules/visibility/filter.js';
export { forClass } from './rules/reach/forClass.js';
export { keep } from './rules/visibility/keep.js';
export { mask } from './rules/printing/mask.js';
export { members } from './rules/visibility/members.js';
export { nameIds } from './rules/text/nameIds.js';
export { omit } from './rules/visibility/omit.js';
export { orderKeys } from './rules/printing/orderKeys.js';
export { parseHtml } from './rules/text/parseHtml.js';
export { parseJson } from './rules/text/parseJson.js';
export { pick } from './rules/visibility/pick.js';
export { relativeTime } from './rules/printing/relativeTime.js';
export { replaceText } from './rules/text/replaceText.js';
export { rename } from './rules/printing/rename.js';
export { replace } from './rules/printing/replace.js';
export { reset } from './rules/reach/reset.js';
export { round } from './rules/printing/round.js';
export { scrub } from './rules/text/scrub.js';
export { unordered } from './rules/printing/unordered.js';
export { unorderedText } from './rules/text/unorderedText.js';
export { within } from './rules/reach/within.js';
export { without } from './rules/reach/without.js';
export { configure } from './rules/scopes/configure.js';
export { sieve } from './rules/scopes/sieve.js';
export { withRules } from './rules/scopes/withRules.js';
export { element } from './model/selectors/element.js';
export {
  deeperThan,
  isBlank,
  isDefault,
  isEmpty,
  isNullish,
  isSecret,
  ofType,
  taggedWith,
} from './model/selectors/predicates.js';

export type { MemberFlags } from './model/members/flags.js';
export type { RelativeTimeOptions } from './rules/printing/relativeTime.js';
export type { RoundOptions } from './rules/printing/round.js';
export type { UnorderedTextOptions } from './rules/text/unorderedText.js';
export type { Rule } from './rules/rule.js';
export type { Sieved } from './rules/scopes/sieve.js';
export type { Context, Member, Predicate, Selector } from './model/selectors/context.js';
export type { MaskOptions, ScrubOptions } from './platform/support/placeholderOptions.js';
