import { type Class, isNative, sourceOf } from '../support/kinds.js';
import { escapeRegExp } from '../support/text.js';
import { classSource } from './source/classSource.js';

/** Whether a getter was written in the class's body, as opposed to added to it at run time. */
export function isWrittenIn(owner: Class, name: string | symbol, getter: Class, readsSource: boolean): boolean {
  if (isNative(owner)) return false;
  const body = sourceOf(owner);
  if (body.startsWith('class')) {
    if (getter.name.startsWith('get ') && body.includes(sourceOf(getter))) return true;
    // A decorator or a spy may have swapped the function since.
    if (typeof name !== 'string') return false;
    return new RegExp(`(?:^|[\\s;{}])(?:get|accessor)\\s+${escapeRegExp(name)}\\s*[(=;]`).test(body);
  }
  // Compiled to a plain function, the class has no body left to look at.
  if (/class_?call_?check/i.test(body) && getter.name === 'get' && /^function get\(/.test(sourceOf(getter)))
    return true;
  if (!readsSource || typeof name !== 'string') return false;
  const declaration = classSource(owner).declaration();
  return (declaration?.members.get(name) ?? declaration?.statics.get(name))?.isGetter ?? false;
}
