// `snapsieve check` starts Vitest through this.
export { runCommand, wrapApi } from '../cli/check/runners/vitest/start.js';
