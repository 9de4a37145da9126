// `snapsieve check` gives this to Jest as its --testRunner.
import { jestRunner, type TestRunner } from '../cli/check/runners/jest/probe.js';

const runner: TestRunner = jestRunner(import.meta.url.replace(/\.js$/, 'Setup.js'));

export default runner;
