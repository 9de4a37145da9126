import { BY_TO_JSON, IN_AN_ERROR } from '../explain/find.js';
import type { Selector } from '../../model/selectors/context.js';
import type { MatcherContext, MatcherResult } from './shared/context.js';
import { checkState, type StateCheck } from './shared/memberState.js';

const SHOWN: StateCheck = {
  name: 'toShowMember',
  state: 'shown',
  advice(selector, wrong) {
    const has = (reason: string): boolean => wrong.some((member) => member.reason.startsWith(reason));
    if (has(IN_AN_ERROR)) return 'To show it, add presets.errorDetails.';
    if (has(BY_TO_JSON)) return 'To show it, add members({ toJSON: false }).';
    return has('$')
      ? 'To show it, change that rule, or add a keep() for the member above it.'
      : `To show it, change that rule, or add keep(${selector}) after it.`;
  },
};

export function toShowMember(this: MatcherContext, received: unknown, ...selector: Selector[]): MatcherResult {
  return checkState(this, SHOWN, received, selector);
}
