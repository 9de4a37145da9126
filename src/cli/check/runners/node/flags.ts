// Reads the flags of `node --test`.

const TAKES_VALUE =
  /^(?:-[rC]|--(?:import|require|conditions|env-file|watch-path|(?:experimental-)?(?:loader|test-isolation)|test-(?:\w+-pattern|timeout|concurrency|shard|global-setup|random-seed|reporter(?:-destination)?|rerun-failures|coverage-\w+)))$/;
/** These would watch, or write snapshots, reports or coverage. */
const DROPPED = /^--(?:watch|test-(?:update-snapshots|reporter|coverage|rerun-failures)|experimental-test-coverage)/;
export const FILTERS = /^--test-(?:only|\w+-pattern|shard)/;

export function parse(args: readonly string[]): { flags: string[]; files: string[] } {
  const isFlag = (arg: string, at: number): boolean => arg.startsWith('-') || TAKES_VALUE.test(args[at - 1] ?? '');
  return { flags: args.filter(isFlag), files: args.filter((arg, at) => !isFlag(arg, at)) };
}

export function withoutDropped(flags: readonly string[]): string[] {
  return flags.filter((word, at) => !DROPPED.test(TAKES_VALUE.test(flags[at - 1] ?? '') ? flags[at - 1] : word));
}

/** Whether this process is a `node --test` that runs every test file itself. */
export function isWithoutIsolation(): boolean {
  const { execArgv, env } = process;
  return execArgv.includes('--test') && /test-isolation[= ]none/.test([...execArgv, env.NODE_OPTIONS].join(' '));
}
