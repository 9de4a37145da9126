import { claimTestGlobal, mainGlobal, testGlobal } from '../support/globals.js';
import { cached, shared } from '../support/shared.js';
import { compiled, watchCompiler } from './classes/compiled.js';

/** The sets of rules that an entry can put in force. Where two entries load, the later in this list wins. */
const SETS = ['stable', 'strict'] as const;

export type SetName = (typeof SETS)[number];

/** What the entries that were loaded for a test file have told the engine. */
interface TestFile {
  isSetUp: boolean;
  set: SetName;
  /** Gives the runner's project root. The entries for `stable` do not tell it. */
  findRoot?: () => string;
}

const files = new WeakMap<object, TestFile>();

export function testFile(): TestFile {
  return cached(files, testGlobal(), () => shared<TestFile>('file', () => ({ isSetUp: false, set: 'stable' })));
}

/** Tells the engine, which may be outside a sandbox, that this is the current test file's. */
export function joinTestFile(global = globalThis): void {
  if (global === (mainGlobal() ?? global)) return;
  claimTestGlobal(global);
  if ('__vitest_worker__' in global) return;
  watchCompiler();
  shared('testFile', () => ++compiled.testFile);
}

/** Called by each entry as it loads. */
export function markSetUp(set: SetName = 'stable'): void {
  joinTestFile();
  const file = testFile();
  file.isSetUp = true;
  if (SETS.indexOf(set) > SETS.indexOf(file.set)) file.set = set;
}
