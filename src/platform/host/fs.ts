import type * as Fs from 'node:fs';
import { orNothing } from '../support/errors.js';
import { mainGlobal } from '../support/globals.js';
import { shared } from '../support/shared.js';
import { builtIn, realProcess } from './node.js';
import { worker } from './worker.js';

/** mock-fs works below the `fs` module, and is switched on by this member of Node's binding. */
interface Binding {
  _mockedBinding?: unknown;
}

const NO_MOCK = new Map([['_mockedBinding', undefined]]);

function mockedBinding(fs: typeof Fs): Binding | undefined {
  // Asking for the binding is deprecated, so it waits until the disk has plainly gone.
  // Under Node's permission model even asking may throw.
  if (orNothing(() => fs.existsSync(realProcess!.execPath)) !== false) return undefined;
  return orNothing(() => (realProcess as unknown as { binding(name: string): Binding }).binding('fs'));
}

/** Sets members, and returns a function that puts the old ones back. */
function swap(holder: object, values: ReadonlyMap<string, unknown>): () => void {
  const before = new Map<string, unknown>();
  values.forEach((value, name) => {
    const old: unknown = Reflect.get(holder, name);
    if (old !== value && Reflect.set(holder, name, value)) before.set(name, old);
  });
  return () => before.forEach((old, name) => Reflect.set(holder, name, old));
}

/**
 * Runs a synchronous function with a test's stubs of `fs` lifted. Keeping the real functions would
 * not do: they call each other through the module, and so does Node's loader.
 */
export function withRealFs<T>(use: (fs: typeof Fs) => T): T {
  const fs = builtIn('fs');
  if (fs === undefined) return use(undefined as never);
  const restoreModule = swap(fs, worker.fs);
  const restoreBinding = swap(mockedBinding(fs) ?? {}, NO_MOCK);
  try {
    return use(fs);
  } finally {
    restoreBinding();
    restoreModule();
  }
}

/** A file's text, without its byte-order mark. */
export function readText(file: string): string {
  const text = withRealFs((fs) => fs.readFileSync(file, 'utf8'));
  return text[0] === '\uFEFF' ? text.slice(1) : text;
}

/** Says something once for each topic in a worker. It goes past `console`, which tests spy on and silence. */
export function warnOnce(topic: string, message: string): void {
  const warned = shared('warned', () => new Set<string>(), mainGlobal());
  if (warned.has(topic)) return;
  warned.add(topic);
  if (realProcess === undefined) worker.warn(`snapsieve: ${message}`);
  else orNothing(() => withRealFs((fs) => fs.writeSync(2, `snapsieve: ${message}\n`)));
}
