import { isPlatformClass } from '../../../platform/host/classes/platform.js';
import { orNothing } from '../../../platform/support/errors.js';
import { type Class, classesOf, isObject, prototypeOf, sourceOf } from '../../../platform/support/kinds.js';
import { contentsOf, privateValuesOf } from '../held.js';
import { privateNamesOf } from '../privates.js';
import { hasGetter } from '../read.js';
import { isDomLink } from './machinery.js';

const LOOK_UP_CALL =
  /(?:\.(?:get|at|find|findLast|filter|slice|values|deref)|__classPrivateFieldGet|__privateGet|_classPrivateFieldGet\d?|_class_private_field_get(?:\._)?\)?|\bcov_\w+|\b(?:if|return))\s*\(/g;

/** Whether a getter's code only fetches something: it makes nothing, assigns nothing, and calls nothing that could. */
export function onlyLooksUp(getter: Class, instance: object): boolean {
  const source = sourceOf(getter);
  const body = source.slice(source.indexOf('{')).replace(LOOK_UP_CALL, ' ');
  if (/\bnew\b|[\w$)\]]\s*[(`]|[^=!<>]=[^=>]/.test(body)) return false;
  const names = body.match(/(?<=\.)[\w$]+/g) ?? [];
  return !/get\s+#/.test(sourceOf(instance.constructor)) && !names.some((name) => hasGetter(instance, name));
}

/**
 * The objects that instances store, however deep. Each object is searched once in a snapshot, and before its
 * getters run. So the cost is linear, and what a getter makes and then caches does not lead on without end.
 */
export class StoredObjects {
  private readonly found = new Set<unknown>();

  has(instance: object, value: object): boolean {
    for (const stack: unknown[] = [instance]; stack.length > 0;) {
      const holder = stack.pop();
      if (!isObject(holder) || this.found.has(holder) || orNothing(() => isDomLink(holder)) !== false) continue;
      this.found.add(holder);
      for (const item of contentsOf(holder)) stack.push(item);
      const mayHold = (owner: Class): boolean => privateNamesOf(owner).size > 0 && !isPlatformClass(owner);
      if (classesOf(prototypeOf(holder)).some(mayHold)) stack.push(...privateValuesOf(holder));
    }
    return this.found.has(value);
  }
}
