import { claimTestGlobal, isInSandbox, mainGlobal, testGlobal } from '../support/globals.js';
import { shared } from '../support/shared.js';
import { compiled, watchCompiler } from './classes/compiled.js';

/** Whether a runner's entry, or the serializer's, has been loaded for this test file. */
export function hasEntry(): boolean {
  return Symbol.for('snapsieve.entry') in testGlobal();
}

/** Tells the engine, which may be outside a sandbox, that this is the current test file's. */
export function joinTestFile(): void {
  if (!isInSandbox()) return;
  claimTestGlobal();
  if ('__vitest_worker__' in globalThis) return;
  shared('compiler', () => (watchCompiler(), true), mainGlobal());
  shared('testFile', () => ++compiled.testFile);
}

/** Called by each entry as it loads. */
export function markEntry(): void {
  joinTestFile();
  shared('entry', () => true);
}
