// Jest runs each module anew in every test file's sandbox. So its entries hold little but this, and Node itself loads
// the engine, once for a worker. Code that ran inside would also keep its sandbox alive through the engine's caches.
import type * as engine from '../../entries/engine.js';
import { sieveError } from '../../platform/support/errors.js';
import { mainGlobal } from '../../platform/support/globals.js';
import { shared } from '../../platform/support/shared.js';

export type Engine = typeof engine;

/** The worker's copy of the engine, which is told that this sandbox is the current test file's. */
export function loadEngine(): Engine {
  const main = mainGlobal();
  if (main === undefined) throw sieveError('this entry needs process.getBuiltinModule. Use Node 20.16, 22.3 or later.');
  const load = (): unknown =>
    main.process.getBuiltinModule('node:module').createRequire(import.meta.url)('../cjs/engine.js');
  const loaded = shared(`engine for ${import.meta.url}`, load, main) as Engine;
  loaded.joinTestFile(globalThis);
  return loaded;
}
