// `snapsieve check` gives this to Node's runner as its --test-reporter.
export { report as default } from '../cli/check/runners/node/reporter.js';
