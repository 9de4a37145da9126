// The entries are small, and load the rest on the first snapshot: a file that takes none pays almost
// nothing. Under Jest it is loaded outside the sandbox, so once for a worker, and stays warm.
import { isInSandbox, mainGlobal } from '../support/globals.js';
import { shared } from '../support/shared.js';
import { loadCached, type Loaded } from './libraries/codeCache.js';
import { pathOf } from './node.js';

const ENGINE = Symbol.for('snapsieve.engine');

/** Lets the entries use a copy that a test has imported anyway. */
export function offerEngine(engine: object): void {
  if (!isInSandbox()) shared('engine', () => engine, globalThis);
}

let loaded: Loaded | undefined;

/** The exports of the main entry, from the copy that is loaded once for the worker. */
export function requireEngine(): unknown {
  const file = pathOf(import.meta.url).replace(/(?:esm|cjs)([\\/])[^\\/]+$/, 'cjs$1engine.js');
  loaded = shared(`engine at ${file}`, () => loadCached(file), mainGlobal());
  return loaded.exports;
}

/** The exports of the main entry, or as many as the other entries need. */
export function loadEngine(): unknown {
  return (Reflect.get(globalThis, ENGINE) as unknown) ?? requireEngine();
}

/** Called after each snapshot. The first few show which of the engine's functions are worth keeping compiled. */
export function noteSnapshot(): void {
  if (loaded?.save === undefined) return;
  const count = ++shared('snapshots', () => ({ count: 0 }), loaded).count;
  if (count === 1 || count === 4) loaded.save();
}
