// `snapsieve check` gives this to Jest as its --testSequencer.
export { PlannedSequencer as default } from '../cli/probe/jest.js';
