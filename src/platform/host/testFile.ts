import { claimTestGlobal, mainGlobal, testGlobal } from '../support/globals.js';
import { cached, shared } from '../support/shared.js';
import { compiled, watchCompiler } from './classes/compiled.js';

/** The sets of rules that an entry can put in force. Where two entries load, the later in this list wins. */
const SETS = ['stable', 'strict', 'exact'] as const;

export type SetName = (typeof SETS)[number];

/** Evidence that can be wrong. The stored snapshot then says which reading is right. */
export type Doubt = 'stored' | 'coincidence';

/** An assertion's own stored snapshot. */
export interface Stored {
  readonly text: string;
  /** The kinds of evidence that the walk has relied on. */
  readonly reliedOn: Set<Doubt>;
  /** The kinds of evidence that the current print must ignore. */
  ignored: readonly Doubt[];
}

/** What the entries that were loaded for a test file have told the engine. */
interface TestFile {
  isSetUp: boolean;
  set: SetName;
  /** Gives the runner's project root. The entries for `stable` do not tell it. */
  findRoot?: () => string;
  findPath?: () => string | undefined;
  /** The runner's own way to find what a file imports, where Node's would not do. */
  resolve?: (specifier: string, from: string) => string;
  /** The files that the runner loads before this one. */
  findSetupFiles?: () => readonly string[];
  /** The time to which Node's mock timers were last set. They do not show it once they have ticked. */
  mockTime?: number;
  /** The real time at which the file was set up. */
  startedAt?: number;
  /** Set while a snapshot assertion that has a stored snapshot is printing. */
  stored?: Stored;
  /** Set while `snapsieve check` calls the serializer in place of Node's runner. */
  isFileSnapshot?: boolean;
  /** Values that `snapsieve check --write` is about to spell out. They count as if each stored snapshot had them. */
  vouched?: string;
  /** Is told of each piece of evidence, for `explain`. */
  onEvidence?: (words: string) => void;
  /** What `exact` has gathered for the value that is being printed. Each new print clears it. */
  gathered?: object;
  /**
   * Counts the uses of evidence. A result that depended on evidence holds for one test only, so it must not be cached.
   */
  evidenceCount: number;
}

const files = new WeakMap<object, TestFile>();

export function testFile(): TestFile {
  return cached(files, testGlobal(), () =>
    shared<TestFile>('file', () => ({ isSetUp: false, set: 'stable', evidenceCount: 0 })),
  );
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

/** Runs a snapshot assertion with its stored snapshot as evidence. Only `exact` looks at it. */
export function withStored<Result>(findText: () => string | undefined, assert: () => Result): Result {
  const file = testFile();
  if (file.set !== 'exact') return assert();
  const outer = file.stored;
  const text = file.vouched ? `${findText() ?? ''}\n${file.vouched}` : findText();
  file.stored = text === undefined ? undefined : { text, reliedOn: new Set(), ignored: [] };
  try {
    return assert();
  } finally {
    file.stored = outer;
  }
}
