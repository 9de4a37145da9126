// `snapsieve check` loads this into Node's runner with --import.
import { probeNode } from '../cli/probe/node.js';

probeNode();
