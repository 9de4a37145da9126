import type { Selector } from '../../model/selectors/context.js';
import type { MatcherContext, MatcherResult } from './shared/context.js';
import { checkState, type StateCheck } from './shared/memberState.js';

const HIDDEN: StateCheck = {
  name: 'toHideMember',
  state: 'hidden',
  advice: (selector) => `To hide it, add omit(${selector}) to configure(), overrideRules() or sieve().`,
};

export function toHideMember(this: MatcherContext, received: unknown, ...selector: Selector[]): MatcherResult {
  return checkState(this, HIDDEN, received, selector);
}
