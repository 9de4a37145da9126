// What all commands have in common: their shape, their errors, and how their flags are read.
import { parseArgs, type ParseArgsConfig } from 'node:util';
import { quote } from '../platform/support/describe.js';
import { orNothing } from '../platform/support/errors.js';
import { nearest } from '../platform/support/nearest.js';

export interface Command {
  readonly help: string;
  /**
   * Gives the exit code.
   * @param stop is aborted by Ctrl-C and other signals
   */
  run(args: readonly string[], stop: AbortSignal): Promise<number>;
}

export const EXIT = { clean: 0, found: 1, failed: 2, interrupted: 130 } as const;

/** Something that keeps a command from doing its job. Its message says what to do. */
export class CommandError extends Error {}

export function didYouMean(word: string, known: readonly string[]): string {
  const [near] = nearest(word, known);
  return near === undefined ? '' : ` Did you mean ${near}?`;
}

/** The arguments before `--`, and those after it. */
export function splitArguments(args: readonly string[]): [string[], string[]] {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  return [args.slice(0, end), args.slice(end + 1)];
}

type Flags = NonNullable<ParseArgsConfig['options']>;
type Parsed<F extends Flags> = ReturnType<typeof parseArgs<{ options: F; allowPositionals: true }>>;

/** @param afterDashes what the command takes after `--`, for the message about an unknown option */
export function readFlags<F extends Flags>(
  args: readonly string[],
  options: F,
  afterDashes: string,
): Parsed<F> & { rest: string[] } {
  const [own, rest] = splitArguments(args);
  const names = Object.keys(options).map((name) => `--${name}`);
  const unknown = own.map((arg) => arg.split('=')[0]).find((arg) => arg.startsWith('-') && !names.includes(arg));
  if (unknown !== undefined)
    throw new CommandError(
      `there is no option ${unknown}.${didYouMean(unknown, names)} Put ${afterDashes} after --, or see --help.`,
    );
  const parsed = orNothing(() => parseArgs({ args: own, options, allowPositionals: true }));
  if (parsed === undefined)
    throw new CommandError('an option lacks its value, or has one that it does not take. See --help.');
  return { ...parsed, rest };
}

/** Reads a flag's words, which are joined by commas. */
export function listOfKnown<T extends string>(flag: string, given: string, known: readonly T[]): T[] {
  const words = given.split(',').map((word) => word.trim());
  const unknown = words.find((word) => !known.includes(word as T));
  if (unknown === undefined) return words as T[];
  throw new CommandError(
    `--${flag} does not take ${quote(unknown)}.${didYouMean(unknown, known)} It takes: ${known.join(', ')}.`,
  );
}

/** Node hears a signal only between tasks, so long work has to pause now and then. It throws once one has come. */
export async function mapWithPauses<Item, Result>(
  items: Iterable<Item>,
  stop: AbortSignal,
  work: (item: Item) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  let pausedAt = 0;
  for (const item of items) {
    if (performance.now() - pausedAt > 50) {
      await new Promise(setImmediate);
      stop.throwIfAborted();
      pausedAt = performance.now();
    }
    results.push(work(item));
  }
  return results;
}
