import { testGlobal } from './globals.js';

const PREFIX = 'snapsieve: ';

/** Makes an error in the house style. The message says what arrived and what to do. */
export function sieveError(message: string, cause?: unknown): Error {
  return new (testGlobal().Error)(PREFIX + message, cause === undefined ? undefined : { cause });
}

/** The message of anything that was thrown, from any realm. */
export function messageOf(thrown: unknown): string {
  try {
    const message: unknown = (thrown as { message?: unknown } | null | undefined)?.message;
    return typeof message === 'string' ? message : String(thrown);
  } catch {
    return 'a value that cannot be printed';
  }
}

/** Such as `TypeError: x is not a function`. */
export function summaryOf(thrown: unknown): string {
  const name: unknown = (thrown as { name?: unknown } | null | undefined)?.name;
  return typeof name === 'string' ? `${name}: ${messageOf(thrown)}` : messageOf(thrown);
}

export function isSieveError(thrown: unknown): boolean {
  return messageOf(thrown).startsWith(PREFIX);
}

/** Starts the stack of this package's errors at the caller. A runner shows ten frames, and the user's must be one. */
export function blamingCaller<This, Args extends unknown[], Result>(
  fn: (this: This, ...args: Args) => Result,
): typeof fn {
  return function blamed(...args) {
    try {
      return fn.apply(this, args);
    } catch (error) {
      if (isSieveError(error)) Error.captureStackTrace?.(error as Error, blamed);
      throw error;
    }
  };
}

/** What a function returns, or `undefined` if it throws. */
export function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
