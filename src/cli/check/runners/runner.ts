// What `check` needs of a runner. Each has a folder with three parts: an adapter for the command, a hook for the
// runner's own process, and a probe for each test file.
import type { Membership, Plan } from '../protocol.js';

/** What the code for a clock is made of. */
export interface ClockParts {
  /** Code for the Date. */
  readonly now: string;
  readonly string: (text: string) => string;
  /** Gives the file's name for one of the runner's exports. */
  readonly name: (name: string) => string;
}

/** Code that fakes `Date` and no timer. Its lines are indented by two spaces, and its statements end in semicolons. */
export interface ClockCode {
  /** Where the names come from. */
  readonly module: string;
  /** Whether a CommonJS file has them as globals. */
  readonly isGlobal: boolean;
  /** For the top of a file. */
  inFile(parts: ClockParts): string;
  /** The same, where other tests set their own clocks, or put the real one back. */
  inHook?(parts: ClockParts, sharesGlobals: boolean): string;
  /** For the start and the end of one test. @param context the name of its first parameter */
  inTest(parts: ClockParts, context: string | undefined): readonly [first: string, last?: string] | undefined;
  /** A line for a report. */
  advice(time: string): string;
}

/** What the command knows of a runner. */
export interface Adapter {
  /** As its makers write it. */
  readonly title: string;
  /** How to start it where there is no script: a file in its package, if it has one, and the arguments. */
  readonly main: string | undefined;
  readonly args: readonly string[];
  /** What to do to set snapsieve up. */
  setUpAdvice(hasProjects: boolean): string;
  readonly clock: ClockCode;
  /** The first line of a new file of snapshots. */
  header(version: string | undefined): string;
}

/** The part of the preload that knows a runner. It runs in every process, so it loads the rest only when it is needed. */
export interface Hook {
  /** In a process that may turn out to be this runner. */
  lieInWait(plan: Plan): void;
  /** In a process or thread that this runner, or one of its tests, has started. */
  inWorker?(plan: Plan, member: Membership): void;
}
