// Vitest starts a process for each test file, and compiling this package would be half of what each pays.
// So V8's compiled code is kept in `node_modules/.cache/snapsieve`. Without it all works the same.
// This file is compiled anew each time, and so imports nothing. Its callers see to it that `fs` is the real one.

/** A module that was loaded, and how to save its compiled code. */
export interface Loaded {
  readonly exports: unknown;
  /**
   * Absent if the saved code was used. V8 compiles a function on its first call, so later is better.
   * @param time tells the threads of one process apart
   */
  readonly save?: (time: number) => void;
}

const HASH_LENGTH = 20;

/** Runs a CommonJS file that requires nothing, and ends in a hash of its text. */
export function loadCached(file: string, host: NodeJS.Process): Loaded {
  const fs = host.getBuiltinModule('node:fs');
  const { sep } = host.getBuiltinModule('node:path');
  const code = fs.readFileSync(file, 'utf8');
  const projectEnd = file.indexOf(`${sep}node_modules${sep}`);
  const folder = projectEnd < 0 ? undefined : `${file.slice(0, projectEnd)}/node_modules/.cache/snapsieve`;
  // V8 checks its own version and flags, but of the text only the length.
  const cache = `${folder}/${code.trimEnd().slice(-HASH_LENGTH)}-${host.version}-${host.arch}`;
  let cachedData: Buffer | undefined;
  try {
    if (folder) cachedData = fs.readFileSync(cache);
  } catch {
    // None has been saved yet.
  }
  const { Script } = host.getBuiltinModule('node:vm');
  const script = new Script(`(function (exports, __filename) {${code}\n})`, { filename: file, cachedData });
  const exports = {};
  (script.runInThisContext() as (exports: object, file: string) => void)(exports, file);
  if (!folder || script.cachedDataRejected === false) return { exports };
  const save = (time: number): void => {
    const draft = `${cache}-${host.pid}-${time}`;
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(draft, script.createCachedData());
    // Other workers must never read half a file.
    fs.renameSync(draft, cache);
  };
  return { exports, save };
}
