import { portActions } from '../detectors/loopback.js';
import { variantOf } from '../preset.js';
import { ports } from '../stable/ports.js';

/** MongoDB, CockroachDB, Redis Sentinel and RethinkDB. */
const SERVICES = [27017, 27018, 27019, 26257, 26379, 28015];

/** gVisor hands out free ports from 16000 up. */
export function isHandedOut(port: number): boolean {
  return port >= 16000 && !SERVICES.includes(port);
}

export const strictPorts = variantOf('ports', ports, ...portActions(isHandedOut, true));
