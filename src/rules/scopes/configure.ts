import { warnOnce } from '../../platform/host/fs.js';
import { testFile } from '../../platform/host/testFile.js';
import { testGlobal } from '../../platform/support/globals.js';
import { originIn } from '../origin.js';
import { flattenRules, type Rule } from '../rule.js';
import { state } from './state.js';

/** A test may replace the suite's rules on purpose. In a setup file, a second call is nearly always meant to add to them. */
function warnOfSecondCall(first: string | undefined, second: string | undefined): void {
  const testPath = testFile().findPath?.()?.replaceAll('\\', '/');
  const isInTest = (origin: string): boolean => {
    const file = origin.replace(/:\d+$/, '');
    return /\.(?:test|spec)\.\w+$/.test(file) || testPath?.endsWith(file) === true;
  };
  if (first === undefined || second === undefined || first === second || isInTest(first) || isInTest(second)) return;
  warnOnce(
    'configure',
    `configure() at ${second} replaces the rules of the call at ${first}. To keep both, pass all the rules to one call.`,
  );
}

/**
 * Adds rules to the entry's set for the whole suite. A second call replaces the first call's rules.
 *
 * @example configure(omit('password'), mask('durationMs'));
 */
export function configure(...rules: Rule[]): void {
  const [own, configured] = [state(), flattenRules('configure', rules)];
  const origin = originIn(new (testGlobal().Error)(), 1);
  if (configured.length > 0 && own.configured.some((rule) => !configured.includes(rule)))
    warnOfSecondCall(own.configuredAt?.(), origin());
  own.configured = configured;
  own.configuredAt = origin;
}
