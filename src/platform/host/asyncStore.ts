import { mainGlobal } from '../support/globals.js';
import { shared } from '../support/shared.js';
import { builtIn } from './node.js';

/** A value that follows a function through its awaits. */
export interface AsyncStore<T> {
  getStore(): T | undefined;
  enterWith(value: T): void;
  run<Result>(value: T, fn: () => Result): Result;
}

/**
 * One store per name and worker, or `undefined` in a browser. Node 20 updates every store ever used
 * on every promise, so one per test file would slow a long run down.
 */
export function asyncStore<T>(name: string): AsyncStore<T> | undefined {
  const hooks = builtIn('async_hooks');
  return hooks && shared(name, () => new hooks.AsyncLocalStorage<T>(), mainGlobal());
}
