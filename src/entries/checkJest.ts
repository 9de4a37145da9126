// `snapsieve check` puts this around Jest's test runner.
export { probed } from '../cli/check/runners/jest/probe.js';
