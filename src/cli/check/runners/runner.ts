// What `check` needs of a runner. Each has a folder with three parts: an adapter for the command, a hook for the
// runner's own process, and a probe for each test file.
import type { Membership, Plan } from '../protocol.js';

/** What the command knows of a runner. */
export interface Adapter {
  /** As its makers write it. */
  readonly title: string;
  /** How to start it where there is no script: a file in its package, if it has one, and the arguments. */
  readonly main: string | undefined;
  readonly args: readonly string[];
  /** What to do to set snapsieve up. */
  setUpAdvice(hasProjects: boolean): string;
  /** Code that sets the test's clock to a time, given as code. */
  setClock(time: string): string;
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
