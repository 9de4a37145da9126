import { Internals, versionOf } from '../shared/internals.js';
import { FOR_STORED } from '../shared/snapshots.js';

const OVERRIDES = 'overrideRules()';
const ASSERTIONS = 'hiding members under property matchers and in file snapshots';

/**
 * Two more have a fallback that prints the same. Without the worker's list of modules, V8 tells a class's file.
 * Without the snapshot state's format, `explain` and the matchers use the default one.
 */
export const VITEST = new Internals('Vitest', () => versionOf('vitest'), {
  __vitest_worker__: 'telling one test file from the next',
  __vitest_index__: 'loading this entry as CommonJS',
  current: OVERRIDES,
  getCurrentSuite: OVERRIDES,
  importFile: 'running without isolation',
  onBeforeTryTask: ASSERTIONS,
  snapshotClient: ASSERTIONS,
  properties: ASSERTIONS,
  rawSnapshot: ASSERTIONS,
  ...FOR_STORED,
  root: 'printing <root>',
});
