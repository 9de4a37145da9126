import { asyncStore } from '../../platform/host/asyncStore.js';
import { flattenRules, type Rule } from '../rule.js';
import { A_FUNCTION, check } from '../../platform/support/check.js';
import { sieveError } from '../../platform/support/errors.js';
import { lazy } from '../../platform/support/shared.js';
import { type OpenCall, type RuleList, state } from './state.js';

const store = lazy(() => asyncStore<Omit<OpenCall, 'isWaiting'>>('withRules'));
const NONE: RuleList = [];

/** A test that timed out may have left a call open. */
function lastOpenCall(): OpenCall | undefined {
  const { openCalls, overrides } = state();
  return openCalls.findLast(({ test }) => test === overrides?.currentTest());
}

export function rulesOfOpenCalls(): RuleList {
  const call = store() ? store()!.getStore() : lastOpenCall();
  // A socket that was opened in a call keeps its context, also for later tests.
  return call && call.test === state().overrides?.currentTest() ? call.rules : NONE;
}

/** A browser has no async context, so there calls must not overlap. */
function runAlone<Result>(rules: RuleList, fn: () => Result): Result {
  if (lastOpenCall()?.isWaiting) {
    throw sieveError(
      'withRules() was called while an async withRules() is still running, and a browser cannot tell them apart. ' +
        'Await the first call, or use sieve().',
    );
  }
  const { openCalls, overrides } = state();
  const call: OpenCall = { rules, test: overrides?.currentTest(), isWaiting: false };
  const close = (): void => void openCalls.splice(openCalls.indexOf(call), 1);
  openCalls.push(call);
  try {
    const result = fn();
    call.isWaiting = result instanceof Promise;
    return result instanceof Promise ? (result.finally(close) as Result) : result;
  } finally {
    if (!call.isWaiting) close();
  }
}

/**
 * Runs a sync or async function with more rules in force, and returns its result.
 *
 * @example await withRules(keep('createdAt'), async () => expect(await load()).toMatchSnapshot());
 */
export function withRules<Result>(rules: Rule, fn: () => Result): Result {
  const all = [...rulesOfOpenCalls(), ...flattenRules('withRules', rules)];
  check('withRules', 'the function to run', fn, {
    ...A_FUNCTION,
    wanted: 'a function, after one rule or one array of rules',
  });
  return store() ? store()!.run({ rules: all, test: state().overrides?.currentTest() }, fn) : runAlone(all, fn);
}
