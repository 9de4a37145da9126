// `snapsieve check` loads this into each process of Node's runner with --import.
import { probeNode } from '../cli/check/runners/node/probe.js';

probeNode();
