import { innerRule, type Rule } from '../../rule.js';
import { strictDates } from '../strict/dates.js';
import { strictIds } from '../strict/ids.js';
import { strict } from '../strict/index.js';
import { strictPaths } from '../strict/paths.js';
import { strictPorts } from '../strict/ports.js';
import { exactDates } from './dates.js';
import { exactIds } from './ids.js';
import { machine } from './machine.js';
import { exactPaths, exactPorts } from './places.js';

const EXCHANGED = new Map<Rule, Rule>([
  [strictDates, exactDates],
  [strictIds, exactIds],
  [strictPaths, exactPaths],
  [strictPorts, exactPorts],
]);

/**
 * The rules that we recommend. They mask a time or an id only where no evidence says that a person wrote it, and
 * leave out your own classes' private state. What they print never changes between releases.
 *
 * @example format(value, reset, exact)
 */
export const exact: readonly Rule[] = Object.freeze([
  ...strict.map((part) => EXCHANGED.get(part) ?? part),
  machine,
  innerRule('exact', { kind: 'exact' }, 'exact'),
]);
