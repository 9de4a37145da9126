import { asyncStore } from '../host/asyncStore.js';
import type { RuleList } from '../scopes/state.js';
import { sieveError } from '../support/errors.js';
import { lazy } from '../support/shared.js';

/** A file, a `describe`, or one try of one test: something that overrides belong to and end with. */
export interface Layer {
  readonly outer: Layer | undefined;
  rules: RuleList;
}

/** The layer that running code belongs to, even after its test has timed out. A browser has none. */
export const layerStore = lazy(() => asyncStore<Layer>('layer'));

export function rulesOf(layer: Layer | undefined): RuleList {
  return layer === undefined ? [] : [...rulesOf(layer.outer), ...layer.rules];
}

export function addTo(layer: Layer, rules: RuleList): void {
  layer.rules = [...layer.rules, ...rules];
}

export function cannotTell(why: string): Error {
  return sieveError(
    `overrideRules() cannot tell which test is calling, because ${why}. Use withRules(rules, fn) or sieve(value, ...rules) here.`,
  );
}
