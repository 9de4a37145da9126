import { Internals, versionOf } from '../shared/internals.js';
import { FOR_STORED } from '../shared/snapshots.js';

const OVERRIDES = 'overrideRules()';

/**
 * Two more have a fallback that prints the same. Without Jest's calls of `vm`, V8 tells a class's file. Without
 * the snapshot state's format, `explain` and the matchers use the default one.
 */
export const JEST = new Internals('Jest', () => versionOf('jest'), {
  JEST_STATE_SYMBOL: OVERRIDES,
  rootDescribeBlock: OVERRIDES,
  currentDescribeBlock: OVERRIDES,
  currentlyRunningTest: OVERRIDES,
  hasStarted: OVERRIDES,
  'jest-matchers-object': 'hiding members under property matchers',
  ...FOR_STORED,
  _rootDir: 'printing <root>',
});
