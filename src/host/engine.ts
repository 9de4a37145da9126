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

/** The copy that was loaded last. */
let loaded: Loaded | undefined;

function loadOnce(name: 'engine' | 'printer'): unknown {
  const file = pathOf(import.meta.url).replace(/(?:esm|cjs)([\\/])[^\\/]+$/, `cjs$1${name}.js`);
  loaded = shared(`engine at ${file}`, () => loadCached(file), mainGlobal());
  return loaded.exports;
}

/** The exports of the main entry, from the copy that is loaded once for the worker. */
export function requireEngine(): unknown {
  return loadOnce('engine');
}

/** The exports of the main entry, or as many as the other entries need. */
export function loadEngine(): unknown {
  return (Reflect.get(globalThis, ENGINE) as unknown) ?? requireEngine();
}

/** Only those of `printer.ts`, where the worker may end before it needs more. */
export function loadPrinter(): unknown {
  return ENGINE in globalThis || !('__vitest_worker__' in globalThis) ? loadEngine() : loadOnce('printer');
}

/** Called after each snapshot. The first few show which of the engine's functions are worth keeping compiled. */
export function noteSnapshot(): void {
  if (loaded?.save === undefined) return;
  const count = ++shared('snapshots', () => ({ count: 0 }), loaded).count;
  if (count === 1 || count === 4) loaded.save();
}
