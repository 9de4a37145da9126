// Vitest starts a process for each test file, and compiling the engine would be half of what each pays.
// So V8's compiled code is kept in `node_modules/.cache/snapsieve`. Without it all works the same.
import { orNothing } from '../../support/errors.js';
import { readText, withRealFs } from '../fs.js';
import { builtIn, realProcess } from '../node.js';
import { worker } from '../worker.js';

/** A module that was loaded, and how to save its compiled code. */
export interface Loaded {
  readonly exports: unknown;
  /** Absent if the saved code was used. V8 compiles a function on its first call, so later is better. */
  readonly save?: () => void;
}

/** Runs a CommonJS file that requires nothing, and ends in a hash of its text. */
export function loadCached(file: string): Loaded {
  const code = readText(file);
  const modules = /^.*?[\\/]node_modules(?=[\\/])/.exec(file)?.[0];
  const { version, arch, pid } = realProcess!;
  // V8 checks its own version and flags, but of the text only the length.
  const cache = modules && `${modules}/.cache/snapsieve/${/\w+(?=\s*$)/.exec(code.slice(-40))![0]}-${version}-${arch}`;
  const cachedData = cache ? orNothing(() => withRealFs((fs) => fs.readFileSync(cache))) : undefined;
  const script = new (builtIn('vm')!.Script)(`(function (exports, __filename) {${code}\n})`, {
    filename: file,
    cachedData,
  });
  const exports = {};
  (script.runInThisContext() as (exports: object, file: string) => void)(exports, file);
  if (!cache || script.cachedDataRejected === false) return { exports };
  const draft = `${cache}-${pid}-${worker.now()}`;
  const save = (): void =>
    withRealFs((fs) => {
      fs.mkdirSync(`${modules}/.cache/snapsieve`, { recursive: true });
      fs.writeFileSync(draft, script.createCachedData());
      // Other workers must never read half a file.
      fs.renameSync(draft, cache);
    });
  return { exports, save: () => orNothing(save) };
}
