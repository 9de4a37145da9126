// The entries are small, and load the rest on the first snapshot: a file that takes none pays almost
// nothing. Under Jest it is loaded outside the sandbox, so once for a worker, and stays warm.
import { orNothing } from '../support/errors.js';
import { isInSandbox, mainGlobal } from '../support/globals.js';
import { shared } from '../support/shared.js';
import { withRealFs } from './fs.js';
import { loadCached, type Loaded } from './libraries/codeCache.js';
import { builtIn, pathOf, realProcess } from './node.js';
import { worker } from './worker.js';

const ENGINE = Symbol.for('snapsieve.engine');

/** Lets the entries use a copy that a test has imported anyway. */
export function offerEngine(engine: object): void {
  if (!isInSandbox()) shared('engine', () => engine, globalThis);
}

const unsaved = new Set<Loaded>();

/** Has a module's compiled code saved once it has been used, unless it was loaded from that. */
export function keepCompiled(loaded: Loaded): void {
  if (loaded.save) unsaved.add(loaded);
}

function loadOnce(name: 'engine' | 'printer'): unknown {
  const file = builtIn('path')!.join(pathOf(import.meta.url), `../../cjs/${name}.js`);
  const loaded = shared(`engine at ${file}`, () => withRealFs(() => loadCached(file, realProcess!)), mainGlobal());
  keepCompiled(loaded);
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

function saveIfDue(loaded: Loaded): void {
  const count = ++shared('uses', () => ({ count: 0 }), loaded).count;
  if (count === 1 || count === 2 || count === 4) orNothing(() => withRealFs(() => loaded.save!(worker.now())));
}

/** Called after set-up and after each snapshot. The first few show which functions are worth keeping compiled. */
export function noteUse(): void {
  unsaved.forEach(saveIfDue);
}
