import type * as AsyncHooks from 'node:async_hooks';
import type * as Fs from 'node:fs';
import type * as Inspector from 'node:inspector';
import type * as Module from 'node:module';
import type * as Os from 'node:os';
import type * as Timers from 'node:timers';
import type * as Url from 'node:url';
import { lazy } from '../support/shared.js';

interface BuiltIns {
  async_hooks: typeof AsyncHooks;
  fs: typeof Fs;
  inspector: typeof Inspector;
  module: typeof Module;
  os: typeof Os;
  timers: typeof Timers;
  url: typeof Url;
}

/** The global of Node's main context, outside any runner's sandbox. `undefined` in a browser. */
export const mainGlobal: () => typeof globalThis | undefined = lazy(() => {
  const host = globalThis.process as Partial<NodeJS.Process> | undefined;
  return host?.getBuiltinModule?.('node:vm').runInThisContext('globalThis') as typeof globalThis | undefined;
});

/**
 * One of Node's modules, or `undefined` where there is none. Nothing imports them, so the package
 * loads in a browser, and a test's module mocks do not reach them.
 */
export function builtIn<Name extends keyof BuiltIns>(name: Name): BuiltIns[Name] | undefined {
  try {
    return mainGlobal()?.process.getBuiltinModule(`node:${name}`) as BuiltIns[Name] | undefined;
  } catch {
    // Node built without the inspector throws on loading it.
    return undefined;
  }
}
