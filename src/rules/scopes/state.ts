import type { RuleData } from '../action.js';
import { testGlobal } from '../../platform/support/globals.js';
import { cached, shared } from '../../platform/support/shared.js';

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
  /** The file and line of the call that gave those. */
  configuredAt?: () => string | undefined;
  overrides: Overrides | undefined;
  openCalls: OpenCall[];
  /** The runner's snapshot state for the current file. */
  snapshotState?: () => object | undefined;
  /** Set by `snapsieve check`. Every walk then records its decisions, and is shown to it. */
  onView?: (view: never) => void;
  /** Set by `snapsieve check` too. It is told of each text that `format` or one of its kin returns. */
  onFormatted?: (formatted: never) => void;
  /** While it is set, the serializer hands the runner's printer to it. */
  intercept?: (config: object, printer: object) => never;
}

const states = new WeakMap<object, State>();

/** Of the current test file. */
export function state(): State {
  return cached(states, testGlobal(), () =>
    shared<State>('state', () => ({ configured: [], overrides: undefined, openCalls: [] })),
  );
}
