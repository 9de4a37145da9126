// What the command and the code that it puts into other processes tell each other. Each run has a folder. The command
// writes a plan into it. Each runner, and the probe in each test file, adds a log of JSON lines.
import type { GuessedIds, Shape } from '../../diagnose/advice/shape.js';
import type { SetName } from '../../platform/host/testFile.js';

export const RUNNER_NAMES = ['vitest', 'jest', 'node'] as const;

export type RunnerName = (typeof RUNNER_NAMES)[number];

/** One run of the suite, as the processes in it see it. */
export interface Plan {
  /** The run's own. */
  readonly folder: string;
  /** The package's `dist`. */
  readonly dist: string;
  /** Where the command was run, and the folder of the script. */
  readonly cwd: string;
  readonly root: string;
  /** The only kind of runner that is to run tests. */
  readonly runner?: RunnerName;
  /** The arguments after `--`. */
  readonly args: readonly string[];
  /** The test files to run, of those that each runner finds. */
  readonly files?: readonly string[];
  /** The value of each condition that is changed, by its name. */
  readonly changed: Readonly<Record<string, string | undefined>>;
  /** What the script got for those conditions' variables. If a runner has another value, the script has pinned it. */
  readonly given: Readonly<Record<string, string | undefined>>;
  /** Whether a shuffle is the one that turns every pair around. */
  readonly isReversed: boolean;
  /** Masked values to spell out, by test file. */
  readonly vouched?: Readonly<Record<string, readonly string[]>>;
}

/** A runner sets this for its workers, to a `Membership` as JSON. No runner that starts below it is probed. */
export const RUNNER_VARIABLE = 'SNAPSIEVE_CHECK';

export interface Membership {
  readonly folder: string;
  readonly runner: RunnerName;
  readonly pid: number;
  /** The name of the runner's log. */
  readonly log: string;
}

/** One start of a runner. */
export interface Launch {
  readonly runner: RunnerName;
  readonly cwd: string;
  readonly startedAt: number;
  /** The `package.json` and the name of the script in it that started the runner, if one did. */
  readonly script?: { readonly manifest: string; readonly name: string };
}

/** What a runner knows once it has read its config. */
export interface Setting {
  readonly version?: string;
  readonly hasProjects?: boolean;
  /** Every test file of the config, whichever of them the arguments choose. */
  readonly testFiles?: readonly string[];
  /** Whether the arguments leave out tests that `testFiles` does not list. */
  readonly isFiltered?: boolean;
}

/** Lines count from 1, and so do columns. */
export interface Site {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** Where an assertion's snapshot is kept. */
export type Storage =
  | { readonly kind: 'inline' }
  | { readonly kind: 'file'; readonly file: string }
  | { readonly kind: 'external'; readonly file: string; readonly key: string };

/** A value that the set took for noise. */
export interface Guess {
  readonly path: string;
  readonly value: string;
  readonly isTime: boolean;
  /** For a time that is not the present: how many milliseconds it is ahead of the test's clock. */
  readonly distance?: number;
  /** Whether it is all of a member's value. */
  readonly isWhole: boolean;
  /** Whether `format` or one of its kin masked it before the assertion, where no stored snapshot can vouch for it. */
  readonly isFormatted?: boolean;
}

export interface Assertion {
  /** Its project, file, test and place in that test. It survives an edit of the file. */
  readonly id: string;
  /** Its project, file, test and call site. It survives a shuffle. */
  readonly key: string;
  readonly file: string;
  readonly test: string;
  readonly site: Site | undefined;
  /** The outermost call in the test file, which is another where a helper asserts. */
  readonly caller: Site | undefined;
  readonly hash: string;
  /** How it compares with its stored snapshot. */
  readonly verdict: 'same' | 'differs' | 'missing';
  readonly storage: Storage;
  readonly runner: RunnerName;
  /** None where snapsieve is not set up. */
  readonly set: SetName | undefined;
  readonly guesses: readonly Guess[];
  /** The values of the test's environment that it printed, and that may be secrets. */
  readonly secrets: readonly string[];
  /** Whether the test has faked `Date`. */
  readonly hasOwnClock: boolean;
  /** Whether its file shares its globals with other test files. */
  readonly sharesGlobals: boolean;
  /** The `configure` call whose rules were in force. */
  readonly configuredAt: Omit<Site, 'column'> | undefined;
  /** The file, offset and length of its `Printed`. */
  readonly printedAt: readonly [string, number, number];
}

/** What an assertion printed. */
export interface Printed {
  readonly text: string;
  readonly shape: Shape;
  readonly ids?: GuessedIds;
  /** The stored snapshot, if that is another text. */
  readonly stored?: string;
}

export interface RuleUse {
  readonly label: string;
  readonly file: string;
  readonly line: number;
  readonly isUsed: boolean;
  /** Members' names that it may have meant. */
  readonly near: readonly string[];
}

export interface Failure {
  readonly file?: string;
  readonly test?: string;
  readonly problem: string;
  /** What to do about it, where the problem does not say. */
  readonly advice?: string;
  /** What the script printed last. */
  readonly words?: string;
  /** Whether nobody can tell what else was missed because of it, as after a crash. */
  readonly isFatal?: boolean;
}

/** The first line of a test file's log. */
export interface Opening {
  readonly file: string;
  /** Tells it from the same file under another config. */
  readonly project: string;
  readonly time: number;
  /** The changed conditions that did not get through, since the project pins them. */
  readonly pinned: readonly string[];
}

export type LogLine =
  // From a runner.
  | { readonly launch: Launch }
  | { readonly setting: Setting }
  | { readonly ran: string; readonly hasSkips: boolean }
  | { readonly note: string }
  | { readonly ended: true }
  // From a test file.
  | { readonly opening: Opening }
  | { readonly assertion: Assertion }
  | { readonly rule: RuleUse }
  // From either, or from any other process.
  | { readonly failure: Failure }
  | { readonly escaped: string };
