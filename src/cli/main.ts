// The command line goes in, one of the commands runs, and an exit code comes out.
import { requireDependency } from '../platform/host/libraries/require.js';
import { type Command, CommandError, didYouMean, EXIT, splitArguments } from './command.js';
import { visible } from './terminal/text.js';

/** Each is loaded only when it is called for. */
const COMMANDS: Readonly<Record<string, { readonly about: string; load(): Promise<Command> }>> = {
  check: {
    about: 'Will these snapshots flake, or miss something? It runs the tests.',
    load: async () => (await import('./check/command.js')).check,
  },
  diff: {
    about: 'What really changed in them? It reads files.',
    load: async () => (await import('./diff/command.js')).diff,
  },
  review: {
    about: 'Keep some changes, and put the others back. It edits files.',
    load: async () => (await import('./review/command.js')).review,
  },
};

const HELP = `Usage: snapsieve <command> [options]

${Object.entries(COMMANDS)
  .map(([name, { about }]) => `  ${name.padEnd(9)}${about}`)
  .join('\n')}

Each command has its own --help. snapsieve --version prints the version.`;

function print(text: string): number {
  console.log(text);
  return EXIT.clean;
}

async function dispatch(args: readonly string[], stop: AbortSignal): Promise<number> {
  const [own] = splitArguments(args);
  const wantsHelp = own.includes('--help') || own.includes('-h');
  if (own.includes('--version')) return print((requireDependency('../../package.json') as { version: string }).version);
  // Options may come before the command's name.
  const at = own.findIndex((arg) => Object.hasOwn(COMMANDS, arg));
  if (at >= 0 && (at === 0 || own[0].startsWith('-'))) {
    const command = await COMMANDS[own[at]].load();
    return wantsHelp ? print(command.help) : command.run(args.toSpliced(at, 1), stop);
  }
  if (args.length === 0 || wantsHelp) return print(HELP);
  throw new CommandError(`there is no command ${args[0]}.${didYouMean(args[0], Object.keys(COMMANDS))}\n\n${HELP}`);
}

export async function main(args: readonly string[]): Promise<number> {
  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stop.abort());
  // A reader such as `head` may close the pipe early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
  try {
    return await dispatch(args, stop.signal);
  } catch (error) {
    if (stop.signal.aborted) return EXIT.interrupted;
    console.error(error instanceof CommandError ? `snapsieve: ${visible(error.message)}` : error);
    return EXIT.failed;
  }
}
