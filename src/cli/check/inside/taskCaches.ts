// A task runner's cache would skip the tests, and would keep the result of a probed run, in which every snapshot passes.

/** For Turborepo, and for Nx with Lerna. Neither is to leave a daemon behind. */
export const WITHOUT_TASK_CACHES: Readonly<Record<string, string | undefined>> = {
  TURBO_CACHE: 'local:,remote:',
  TURBO_FORCE: undefined,
  TURBO_REMOTE_ONLY: undefined,
  TURBO_REMOTE_CACHE_READ_ONLY: undefined,
  TURBO_DAEMON: 'false',
  NX_SKIP_NX_CACHE: 'true',
  NX_DAEMON: 'false',
};

/** What they print for a task that they did not run, as a version that does not know those variables would. */
export const CACHE_HIT =
  /cache hit(?: \([^)\n]*\))?, (?:replaying|suppressing)|\[(?:(?:local|remote) cache|existing outputs match)/;

const CACHE_FLAG = /^--(?:force|cache|remote-only|remote-cache-read-only)(?:=|$)/;

/** Turborepo's own flags, and variables that the script sets, would win over those above. */
export function keepTurboUncached(): void {
  const { argv, env } = process;
  if (!/[\\/]turbo$/.test(argv[1] ?? '')) return;
  const end = argv.includes('--') ? argv.indexOf('--') : argv.length;
  process.argv = argv.filter((arg, at) => at >= end || !(CACHE_FLAG.test(arg) || argv[at - 1] === '--cache'));
  for (const [name, value] of Object.entries(WITHOUT_TASK_CACHES)) {
    if (value === undefined) delete env[name];
    else env[name] = value;
  }
}
