import type { Selector } from '../../model/selectors/context.js';
import type { MatcherContext, MatcherResult } from './shared/context.js';
import { checkState, type StateCheck } from './shared/memberState.js';

const MASKED: StateCheck = {
  name: 'toMaskMember',
  state: 'masked',
  advice: (selector, wrong) =>
    wrong.some(({ state }) => state === 'hidden')
      ? `A mask brings back no hidden member. Change that rule and add mask(${selector}), or use toHideMember().`
      : `To mask it, add mask(${selector}). No mask covers null, undefined, NaN or an invalid Date.`,
};

export function toMaskMember(this: MatcherContext, received: unknown, ...selector: Selector[]): MatcherResult {
  return checkState(this, MASKED, received, selector);
}
