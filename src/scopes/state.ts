import type { RuleData } from '../rules/action.js';
import { lazy, shared } from '../support/shared.js';

export type RuleList = readonly RuleData[];

/** How a runner's entry answers for the code that is running now. */
export interface Overrides {
  /** From the file, then each `describe`, then the test. */
  inForce(): RuleList;
  add(rules: RuleList): void;
  /** Something that stays the same during one try of one test. */
  currentTest(): unknown;
}

/** A call of `withRules` that has not ended, where there is no async context to carry its rules. */
export interface OpenCall {
  readonly rules: RuleList;
  readonly test: unknown;
  isWaiting: boolean;
}

interface State {
  configured: RuleList;
  overrides: Overrides | undefined;
  openCalls: OpenCall[];
  /** The runner's snapshot state for the current file. */
  snapshotState?: () => object | undefined;
  /** While it is set, the serializer hands the runner's printer to it. */
  intercept?: (config: object, printer: object) => never;
}

export const state: () => State = lazy(() =>
  shared<State>('state', () => ({ configured: [], overrides: undefined, openCalls: [] })),
);
