import { isPlatformClass } from '../../../platform/host/classes/platform.js';
import type { Class } from '../../../platform/support/kinds.js';
import { classSource } from '../source/classSource.js';

/** Who wrote a class. */
export type Origin = 'own' | 'dependency' | 'platform';

/** A class that cannot be placed, as in a browser, counts as the project's own unless it is the platform's. */
export function originOf(owner: Class, { isOwn } = classSource(owner)): Origin {
  if (isOwn) return 'own';
  if (isPlatformClass(owner)) return 'platform';
  return isOwn === undefined ? 'own' : 'dependency';
}
