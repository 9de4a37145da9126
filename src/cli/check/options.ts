// The command line goes in, and what the user asked for comes out.
import { parseArgs } from 'node:util';
import { quote } from '../../platform/support/describe.js';
import { orNothing } from '../../platform/support/errors.js';
import { nearest } from '../../platform/support/nearest.js';

export const RUNNERS = ['vitest', 'jest', 'node'] as const;
/** What can be changed between runs. A new process is always one. */
export const CONDITIONS = ['order', 'host', 'folders', 'colour', 'clock', 'zone', 'locale'] as const;
const FAIL_ON = ['varies', 'masked', 'unused'] as const;

export type RunnerName = (typeof RUNNERS)[number];
export type Condition = (typeof CONDITIONS)[number];

export interface Options {
  readonly writes: boolean;
  readonly isJson: boolean;
  readonly runner: RunnerName | undefined;
  readonly vary: readonly Condition[];
  readonly failOn: readonly string[];
  readonly seed: number;
  readonly runnerArgs: readonly string[];
}

/** Something that keeps the command from checking. Its message says what to do. */
export class CannotCheck extends Error {}

export const HELP = `Usage: snapsieve check [options] [-- the runner's own arguments]

Runs your tests several times, and tells which snapshots will flake, which values
are masked for nothing, and which of your rules match nothing.

  --write           Add the rules that it advises, and record those snapshots again
  --json            Print the findings as JSON, and nothing else
  --runner NAME     vitest, jest or node (default: the one in your test script)
  --vary LIST       What to change (default: ${CONDITIONS.join(',')})
  --fail-on LIST    Findings that give exit code 1: ${FAIL_ON.join(',')} (default: varies)
  --seed N          Repeat an earlier run's shuffle and clock
  -h, --help        Print this text

Exit code 0 is clean, 1 is a finding named by --fail-on, and 2 is "could not check".`;

const FLAGS = {
  write: { type: 'boolean' },
  json: { type: 'boolean' },
  runner: { type: 'string' },
  vary: { type: 'string' },
  'fail-on': { type: 'string' },
  seed: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const;

function suggest(word: string, known: readonly string[]): string {
  const [near] = nearest(word, known);
  return near === undefined ? '' : ` Did you mean ${near}?`;
}

function listOfKnown<T extends string>(flag: string, given: string, known: readonly T[]): T[] {
  const words = given.split(',').map((word) => word.trim());
  const unknown = words.find((word) => !known.includes(word as T));
  if (unknown === undefined) return words as T[];
  throw new CannotCheck(
    `--${flag} does not take ${quote(unknown)}.${suggest(unknown, known)} It takes: ${known.join(', ')}.`,
  );
}

/** `undefined` asks for the help text. */
export function readOptions(argv: readonly string[]): Options | undefined {
  const end = argv.includes('--') ? argv.indexOf('--') : argv.length;
  const args = argv.slice(0, end);
  const names = ['-h', ...Object.keys(FLAGS).map((name) => `--${name}`)];
  const unknown = args.map((arg) => arg.split('=')[0]).find((arg) => arg.startsWith('-') && !names.includes(arg));
  if (unknown !== undefined)
    throw new CannotCheck(
      `there is no option ${unknown}.${suggest(unknown, names)} Put the runner's own arguments after --, or see --help.`,
    );
  const parsed = orNothing(() => parseArgs({ args, options: FLAGS, allowPositionals: true }));
  if (parsed === undefined)
    throw new CannotCheck('an option lacks its value, or has one that it does not take. See --help.');
  const { values, positionals } = parsed;
  if (values.help) return undefined;
  if (positionals[0] !== 'check')
    throw new CannotCheck('the only command is check. Run snapsieve check, or see --help.');
  if (positionals.length > 1)
    throw new CannotCheck(`to choose files, put them after --: snapsieve check -- ${positionals[1]}`);
  if (!/^\d{1,9}$/.test(values.seed ?? '0')) throw new CannotCheck('--seed takes a whole number of up to nine digits.');
  const [runner, ...others] = values.runner === undefined ? [] : listOfKnown('runner', values.runner, RUNNERS);
  if (others.length > 0) throw new CannotCheck('--runner takes one runner. Run the command once for each.');
  const vary = listOfKnown('vary', values.vary ?? CONDITIONS.join(), ['rerun', ...CONDITIONS]);
  return {
    writes: values.write === true,
    isJson: values.json === true,
    runner,
    vary: CONDITIONS.filter((condition) => vary.includes(condition)),
    failOn: listOfKnown('fail-on', values['fail-on'] ?? 'varies', FAIL_ON),
    seed: values.seed === undefined ? Math.floor(Math.random() * 1e5) : Number(values.seed),
    runnerArgs: argv.slice(end + 1),
  };
}
