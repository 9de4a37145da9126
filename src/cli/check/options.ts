// The command line goes in, and what the user asked of `check` comes out.
import { CommandError, listOfKnown, readFlags } from '../command.js';
import { CONDITION_NAMES, type ConditionName } from './conditions/table.js';
import { RUNNER_NAMES, type RunnerName } from './protocol.js';

const FAIL_ON = ['varies', 'masked', 'unused'] as const;

export interface Options {
  readonly writes: boolean;
  readonly isJson: boolean;
  readonly script: string | undefined;
  readonly command: string | undefined;
  readonly runner: RunnerName | undefined;
  readonly vary: readonly ConditionName[];
  readonly failOn: readonly string[];
  readonly seed: number;
  readonly isSeedGiven: boolean;
  readonly extraRuns: number;
  /** In seconds. */
  readonly timeout: number | undefined;
  readonly runnerArgs: readonly string[];
}

export const HELP = `Usage: snapsieve check [options] [-- the runner's own arguments]

Runs your test script several times, and tells which snapshots will flake, which
values are masked for nothing, and which of your rules match nothing.

  --write            Make the edits that it advises, and record those snapshots again
  --json             Print the findings as JSON, and nothing else
  --script NAME      Run this script of package.json (default: test)
  --command TEXT     Run this shell command instead of a script
  --runner NAME      Check only vitest, jest or node (default: all that the script starts)
  --vary LIST        What to change (default: ${CONDITION_NAMES.join(',')})
  --runs N           Add N plain reruns, for rare flakes
  --timeout SECONDS  End a run after this long (default: ten times the first, at least 60)
  --fail-on LIST     Findings that give exit code 1: ${FAIL_ON.join(',')} (default: varies)
  --seed N           Repeat an earlier run's shuffle and clock
  -h, --help         Print this text

Exit code 0 is clean, 1 is a finding named by --fail-on, and 2 is "could not check".`;

const TEXT = { type: 'string' } as const;
const FLAGS = {
  write: { type: 'boolean' },
  json: { type: 'boolean' },
  script: TEXT,
  command: TEXT,
  runner: TEXT,
  vary: TEXT,
  runs: TEXT,
  timeout: TEXT,
  'fail-on': TEXT,
  seed: TEXT,
} as const;

const UPDATES = /^(?:-u|--update(?:Snapshot|-snapshot)?|--test-update-snapshots)(?:=|$)/;

function numberFrom(given: string | undefined, form: RegExp, complaint: string): number | undefined {
  if (given !== undefined && !form.test(given)) throw new CommandError(complaint);
  return given === undefined ? undefined : Number(given);
}

export function readOptions(args: readonly string[]): Options {
  const { values, positionals, rest } = readFlags(args, FLAGS, "the runner's own arguments");
  if (positionals.length > 0)
    throw new CommandError(`to choose files, put them after --: snapsieve check -- ${positionals[0]}`);
  const { script, command } = values;
  if (script !== undefined && command !== undefined) throw new CommandError('pass --script or --command, not both.');
  if (script === '' || command?.trim() === '') throw new CommandError('--script and --command need something to run.');
  const updating = rest.find((arg) => UPDATES.test(arg));
  if (updating)
    throw new CommandError(`${updating} would record every snapshot again. Leave it out, or use check --write.`);
  const [runner, ...others] = values.runner === undefined ? [] : listOfKnown('runner', values.runner, RUNNER_NAMES);
  if (others.length > 0) throw new CommandError('--runner takes one runner. Leave it out to check them all.');
  const vary = listOfKnown('vary', values.vary ?? CONDITION_NAMES.join(), ['rerun', ...CONDITION_NAMES]);
  const seed = numberFrom(values.seed, /^\d{1,9}$/, '--seed takes a whole number of up to nine digits.');
  return {
    writes: values.write === true,
    isJson: values.json === true,
    script,
    command,
    runner,
    vary: CONDITION_NAMES.filter((name) => vary.includes(name)),
    failOn: listOfKnown('fail-on', values['fail-on'] ?? 'varies', FAIL_ON),
    seed: seed ?? Math.floor(Math.random() * 1e5),
    isSeedGiven: seed !== undefined,
    extraRuns: numberFrom(values.runs, /^\d{1,4}$/, '--runs takes a whole number of up to four digits.') ?? 0,
    timeout: numberFrom(
      values.timeout,
      /^(?=.*[1-9])\d{1,6}(?:\.\d+)?$/,
      '--timeout takes a number of seconds above 0.',
    ),
    runnerArgs: rest,
  };
}
