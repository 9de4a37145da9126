import { testGlobal } from '../../platform/support/globals.js';

export interface Runnable {
  fn: (...args: unknown[]) => unknown;
}

export interface Test extends Runnable {
  readonly type: 'test';
  readonly parent: Block;
  readonly invocations: number;
  readonly concurrent?: boolean;
  readonly status?: string | null;
  /** Each is an error, or a pair that starts with one. */
  readonly errors: readonly unknown[];
}

export interface Block {
  readonly type: 'describeBlock';
  readonly parent?: Block;
  readonly children: readonly (Block | Test)[];
  readonly hooks: readonly (Runnable & { readonly type: string })[];
}

/** The state of Jest's default test runner, as far as Jest 29 and 30 agree. */
export interface Circus {
  readonly rootDescribeBlock: Block;
  readonly currentDescribeBlock: Block;
  readonly currentlyRunningTest: Test | null;
  readonly hasStarted: boolean;
}

const FIELDS = ['rootDescribeBlock', 'currentDescribeBlock', 'currentlyRunningTest', 'hasStarted'] as const;

/**
 * Jest's public API names the running test, but not the `describe`s around it, and names need not be unique.
 * @returns the state, or the name of the internal that is missing
 */
export function findCircus(): Circus | 'JEST_STATE_SYMBOL' | (typeof FIELDS)[number] {
  const key = Object.getOwnPropertySymbols(testGlobal()).find(({ description }) => description === 'JEST_STATE_SYMBOL');
  if (key === undefined) return 'JEST_STATE_SYMBOL';
  const circus = Reflect.get(testGlobal(), key) as Circus;
  return FIELDS.find((name) => !(name in circus)) ?? circus;
}
