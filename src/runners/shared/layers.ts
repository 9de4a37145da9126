import { asyncStore } from '../../platform/host/asyncStore.js';
import { sieveError } from '../../platform/support/errors.js';
import { lazy, shared } from '../../platform/support/shared.js';
import type { RuleList } from '../../rules/scopes/state.js';

/** A file, a `describe`, or one try of one test: something that overrides belong to and end with. */
export interface Layer {
  readonly outer: Layer | undefined;
  rules: RuleList;
  /** Whether its test or hook has ended. */
  isOver(): boolean;
  /** Whether it was given up on, so that its code may still wake up. */
  isAbandoned(): boolean;
}

/**
 * The layer that running code belongs to, even after its test has timed out. A browser has none. It is held weakly:
 * whatever a test makes inherits its context, and one lasting Promise would keep the file's sandbox alive.
 */
export const layerStore = lazy(() => asyncStore<WeakRef<Layer>>('layer'));

/** What to put in that store. The layer then lasts as long as the test file. */
export function referTo(layer: Layer): WeakRef<Layer> {
  shared('layers', () => new Set<Layer>()).add(layer);
  return new WeakRef(layer);
}

/**
 * The layer of the async context, if it can be trusted. A socket's or a timer's callback keeps the
 * context that opened it, and once that has ended, the callback works for whichever test is running.
 * @param isChange whether rules are to be added: those of a test that timed out must reach no other
 */
export function contextLayer(isChange = false): Layer | undefined {
  const layer = layerStore()?.getStore()?.deref();
  return layer && (!layer.isOver() || (isChange && layer.isAbandoned())) ? layer : undefined;
}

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
