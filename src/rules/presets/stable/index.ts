import type { Rule } from '../../rule.js';
import { builtIns } from './builtIns.js';
import { dates } from './dates.js';
import { ids } from './ids.js';
import { paths } from './paths.js';
import { ports } from './ports.js';
import { publicMembers } from './publicMembers.js';
import { sortedCollections } from './sortedCollections.js';

/**
 * The rules in force until you say otherwise. What they print never changes between releases.
 *
 * @example sieve(value, reset, stable)
 */
export const stable: readonly Rule[] = Object.freeze([
  dates,
  ids,
  paths,
  ports,
  publicMembers,
  sortedCollections,
  builtIns,
]);
