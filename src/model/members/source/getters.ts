import { areInOneScript } from '../../../platform/host/classes/locate.js';
import { type Class, isNative, sourceOf } from '../../../platform/support/kinds.js';
import { cached } from '../../../platform/support/shared.js';
import { escapeRegExp } from '../../../platform/support/text.js';

const compiledGetters = new WeakMap<Class, boolean>();

function isCompiledBeside(owner: Class, getter: Class): boolean {
  const check = (): boolean => /^function ?(?:get)?\(\)/.test(sourceOf(getter)) && areInOneScript(owner, getter);
  return cached(compiledGetters, getter, check);
}

/** Whether a getter was written in the class's body, as opposed to added to it at run time. */
export function isWrittenIn(owner: Class, name: string | symbol, getter: Class): boolean {
  const body = sourceOf(owner);
  // Compiled to a plain function, a class has no body left: its getters are functions beside it.
  if (!body.startsWith('class')) return !isNative(owner) && isCompiledBeside(owner, getter);
  if (getter.name.startsWith('get ') && body.includes(sourceOf(getter))) return true;
  // A decorator or a spy may have swapped the function since.
  if (typeof name !== 'string') return false;
  return new RegExp(`(?:^|[\\s;{}])(?:get|accessor)\\s+${escapeRegExp(name)}\\s*[(=;]`).test(body);
}
