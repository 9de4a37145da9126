// `snapsieve check` gives this to Jest as its --testSequencer.
export { PlannedSequencer as default } from '../cli/check/runners/jest/probe.js';
