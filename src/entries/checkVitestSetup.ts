// `snapsieve check` calls this before the project's own setup files.
export { probeVitest } from '../cli/check/runners/vitest/probe.js';
