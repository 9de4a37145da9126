// Vitest compiles a setup file anew for each test file. So the ESM entries hold little but this, and
// take the rest from V8's saved code. In a browser or a vm pool, and on any failure, they import it.
import { loadCached } from '../host/libraries/codeCache.js';
import { mainGlobal } from '../support/globals.js';
import { shared } from '../support/shared.js';
import type * as SetUp from '../vitestSetUp.js';

const READERS = ['readFileSync', 'openSync', 'readSync', 'closeSync'] as const;

function load(file: string): typeof SetUp | undefined {
  const fs = process.getBuiltinModule('node:fs');
  // The spies of an earlier setup file must record no call.
  for (const name of READERS) if ('mock' in fs[name]) return undefined;
  const loaded = loadCached(file, process);
  const setUp = loaded.exports as typeof SetUp;
  setUp.keepCompiled(loaded);
  return setUp;
}

function fromSavedCode(): typeof SetUp | undefined {
  if (mainGlobal() !== globalThis) return undefined;
  try {
    const entry = process.getBuiltinModule('node:url').fileURLToPath(import.meta.url);
    const file = process.getBuiltinModule('node:path').join(entry, '../../cjs/vitestSetUp.js');
    return shared(`set-up at ${file}`, () => load(file), globalThis);
  } catch {
    return undefined;
  }
}

export const setUp: typeof SetUp = fromSavedCode() ?? (await import('../vitestSetUp.js'));
