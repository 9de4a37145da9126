// What the command and its probe inside the runner tell each other. The command hands over a plan in an environment
// variable. For each test file, the probe writes a log of JSON lines, and the bulky parts to a file beside it.
import type { SetName } from '../../platform/host/testFile.js';

export const PLAN_VARIABLE = 'SNAPSIEVE_CHECK';

/** One run of the suite, as the processes in it see it. */
export interface Plan {
  /** Where the logs go. */
  readonly folder: string;
  /** The test files to run, where the runner is not to choose them. */
  readonly files?: readonly string[];
  /** Set to shuffle files and tests. */
  readonly seed?: number;
  /** Whether that shuffle is the one that turns every pair around. */
  readonly isReversed?: boolean;
  /** Milliseconds to move the clock forward by. */
  readonly clockShift?: number;
  readonly hostname?: string;
  /** Values to spell out, by an assertion's id. */
  readonly vouched?: Readonly<Record<string, readonly string[]>>;
}

/** Lines count from 1, and so do columns. */
export interface Site {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** Where an assertion's snapshot is kept. */
export type Store =
  | { readonly kind: 'inline' }
  | { readonly kind: 'file'; readonly file: string }
  | { readonly kind: 'external'; readonly file: string; readonly key: string };

/** A value that the set took for noise. */
export interface Guess {
  readonly path: string;
  readonly value: string;
  readonly isTime: boolean;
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
  readonly stored: 'same' | 'differs' | 'missing';
  readonly store: Store;
  /** None where snapsieve is not set up. */
  readonly set: SetName | undefined;
  readonly guesses: readonly Guess[];
  /** The file, offset and length of its `Printed`. */
  readonly printedAt: readonly [string, number, number];
}

/** What an assertion printed. */
export interface Printed {
  readonly text: string;
  readonly shape: Shape;
  /** The stored snapshot, if that is another text. */
  readonly stored?: string;
}

/** A printed value as JSON. In its texts, a token stands for each placeholder. */
export type Shape =
  | string
  | number
  | boolean
  | null
  | { readonly leaf: 'unquoted' | 'primitive'; readonly text: string }
  /** What another serializer printed: its own text, and each value that it handed back, with its index. */
  | { readonly parts: readonly (string | readonly [index: number, value: Shape])[] }
  | {
      readonly form: 'object' | 'list' | 'map' | 'element';
      readonly name: string;
      readonly isSorted: boolean;
      /** An element's children have none. */
      readonly keys: readonly (Shape | null)[];
      readonly items: readonly Shape[];
    };

/** Private-use characters around a label, and what tells it from others of that label. `#` marks one with a number. */
export const TOKEN = /\uE000([^\uE001]*)\uE001(#?)\d+\uE002/g;

export interface RuleUse {
  readonly label: string;
  /** Such as `setup.js:3`. */
  readonly origin: string;
  readonly isUsed: boolean;
  /** Members' names that it may have meant. */
  readonly near: readonly string[];
}

export interface Failure {
  readonly file: string | undefined;
  readonly test?: string;
  readonly problem: string;
}

export type LogLine =
  | { readonly started: string; readonly zone?: string; readonly locale?: string }
  | { readonly ended: string }
  | { readonly assertion: Assertion }
  | { readonly rule: RuleUse }
  | { readonly failure: Failure };
