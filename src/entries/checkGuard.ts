// `snapsieve check` starts this beside itself, to clean up if it is killed.
import { guard } from '../cli/check/launch/processes.js';

guard(process.argv[2]);
