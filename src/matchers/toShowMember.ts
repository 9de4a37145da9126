import type { Selector } from '../selectors/context.js';
import type { MatcherContext, MatcherResult } from './context.js';
import { checkState, type StateCheck } from './memberState.js';

const SHOWN: StateCheck = {
  name: 'toShowMember',
  state: 'shown',
  advice: (selector, wrong) =>
    wrong.some(({ reason }) => reason.startsWith('$'))
      ? 'To show it, change that rule, or add a keep() for the member above it.'
      : `To show it, change that rule, or add keep(${selector}) after it.`,
};

export function toShowMember(this: MatcherContext, received: unknown, ...selector: Selector[]): MatcherResult {
  return checkState(this, SHOWN, received, selector);
}
