// `snapsieve check` loads this into each process with --require.
import { changeConditions } from '../cli/probe/conditions.js';

changeConditions();
