import type * as AsyncHooks from 'node:async_hooks';
import type * as Fs from 'node:fs';
import type * as Inspector from 'node:inspector';
import type * as Module from 'node:module';
import type * as Os from 'node:os';
import type * as Path from 'node:path';
import type * as PerfHooks from 'node:perf_hooks';
import type * as Timers from 'node:timers';
import type * as Url from 'node:url';
import type * as Vm from 'node:vm';
import { mainGlobal } from '../support/globals.js';
import { shared } from '../support/shared.js';

interface BuiltIns {
  async_hooks: typeof AsyncHooks;
  fs: typeof Fs;
  inspector: typeof Inspector;
  module: typeof Module;
  os: typeof Os;
  path: typeof Path;
  perf_hooks: typeof PerfHooks;
  timers: typeof Timers;
  url: typeof Url;
  vm: typeof Vm;
}

/** The worker's own `process`, whatever a test puts in its place. */
export const realProcess = mainGlobal() && shared('process', () => mainGlobal()!.process, mainGlobal());

/**
 * One of Node's modules, or `undefined` where there is none. Nothing imports them, so the package
 * loads in a browser, and a test's module mocks do not reach them.
 */
export function builtIn<Name extends keyof BuiltIns>(name: Name): BuiltIns[Name] | undefined {
  try {
    return realProcess?.getBuiltinModule(`node:${name}`) as BuiltIns[Name] | undefined;
  } catch {
    // Node built without the inspector throws on loading it.
    return undefined;
  }
}

/** The path in a module's URL or id. */
export function pathOf(url: string): string {
  const path = url.startsWith('file:') ? builtIn('url')!.fileURLToPath(url) : url;
  return path.includes('?') ? path.replace(/\?[^\\/]*$/, '') : path;
}
