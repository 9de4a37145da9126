import { testGlobal } from '../support/globals.js';

/** A module that Vitest has loaded. One that it left to Node has no code. */
export interface VitestModule {
  readonly code?: string;
  readonly externalize?: string;
}

/** `evaluatedModules` from version 4 on, and `moduleCache` before. */
interface Worker {
  readonly evaluatedModules?: { readonly idToModuleMap: ReadonlyMap<string, { readonly meta?: VitestModule }> };
  readonly moduleCache?: ReadonlyMap<string, VitestModule>;
}

/** Calls back for each module of this Vitest worker. */
export function eachVitestModule(visit: (module: VitestModule | undefined, id: string) => void): void {
  const worker = (testGlobal() as { __vitest_worker__?: Worker }).__vitest_worker__;
  if (worker?.evaluatedModules) worker.evaluatedModules.idToModuleMap.forEach(({ meta }, id) => visit(meta, id));
  else worker?.moduleCache?.forEach((module, id) => visit(module, id));
}
