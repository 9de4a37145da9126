import { portActions } from '../detectors/loopback.js';
import { preset } from '../preset.js';

/** Linux, macOS and Windows hand out free ports from 32768 up. */
export const ports = preset('ports', ...portActions((port) => port >= 32768, false));
