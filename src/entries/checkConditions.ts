// `snapsieve check` loads this into each process with --require.
import { changeConditions } from '../cli/check/conditions/clock.js';

changeConditions();
