import { claimTestGlobal, mainGlobal, testGlobal } from '../support/globals.js';
import { cached, shared } from '../support/shared.js';
import { compiled, watchCompiler } from './classes/compiled.js';

/** What the entries that were loaded for a test file have told the engine. */
interface TestFile {
  hasEntry: boolean;
  /** Whether `strict` stands where `stable` would. */
  isStrict: boolean;
  /** The runner's project root. Only the strict entries tell it. */
  root?: string;
}

const files = new WeakMap<object, TestFile>();

export function testFile(): TestFile {
  return cached(files, testGlobal(), () => shared<TestFile>('file', () => ({ hasEntry: false, isStrict: false })));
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
export function markEntry(): void {
  joinTestFile();
  testFile().hasEntry = true;
}
