import { orNothing } from '../../support/errors.js';
import { mainGlobal, testGlobal } from '../../support/globals.js';
import { type Class, isNative } from '../../support/kinds.js';
import { cached } from '../../support/shared.js';
import { builtIn, realProcess } from '../node.js';

/** Node's modules whose classes turn up in values. */
const MODULES =
  'events stream net tls dgram http https fs child_process worker_threads async_hooks zlib crypto url util readline perf_hooks string_decoder'.split(
    ' ',
  );

const known = new WeakMap<Class, boolean>();

function check(owner: Class): boolean {
  const { name } = owner;
  if (
    isNative(owner) ||
    [testGlobal(), mainGlobal()].some((global) => orNothing(() => Reflect.get(global!, name) === owner))
  )
    return true;
  // Node exports no class for its timers.
  if (name === 'Timeout' || name === 'Immediate') return 'hasRef' in owner.prototype;
  // A module that is not loaded has made no value, and loading it would take time.
  const loaded = (realProcess as { moduleLoadList?: string[] } | undefined)?.moduleLoadList;
  const isLoaded = (id: string): boolean => !loaded?.length || loaded.includes(`NativeModule ${id}`);
  return MODULES.some((id) => isLoaded(id) && orNothing(() => Reflect.get(builtIn(id as 'fs')!, name) === owner));
}

/** Whether a class comes with the language, with Node or with the DOM. */
export function isPlatformClass(owner: Class): boolean {
  return cached(known, owner, check);
}
