// `snapsieve check` loads this into Node's runner with --import.
import { probeNode } from '../cli/check/runners/node/probe.js';

probeNode();
