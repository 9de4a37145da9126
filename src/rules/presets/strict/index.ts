import { innerRule, type Rule } from '../../rule.js';
import { markup } from '../markup.js';
import { variantOf } from '../preset.js';
import { builtIns } from '../stable/builtIns.js';
import { publicMembers } from '../stable/publicMembers.js';
import { sortedCollections } from '../stable/sortedCollections.js';
import { strictDates } from './dates.js';
import { strictIds } from './ids.js';
import { strictPaths } from './paths.js';
import { presentPlatform } from './platform.js';
import { strictPorts } from './ports.js';

/**
 * The rules of the strict entries. They tell noise by its form alone, and leave out your
 * own classes' private state. What they print never changes between releases.
 *
 * @example format(value, reset, strict)
 */
export const strict: readonly Rule[] = Object.freeze([
  strictDates,
  strictIds,
  strictPaths,
  strictPorts,
  variantOf('publicMembers', publicMembers, {
    kind: 'members',
    flags: { nonPublic: false, getters: true },
    isForOwn: true,
  }),
  sortedCollections,
  builtIns,
  variantOf('builtIns', builtIns, { kind: 'present', present: presentPlatform }),
  markup,
  innerRule('strict', { kind: 'refuseBlind' }, 'strict'),
]);
