import { builtIn, mainGlobal } from './node.js';

/** The folders whose paths differ from machine to machine, each under every name it goes by. */
export interface Folders {
  readonly root: readonly string[];
  readonly tmp: readonly string[];
  readonly home: readonly string[];
  exists(path: string): boolean;
  /** Whether this is a folder that only its owner may enter, as `mkdtemp` makes them. */
  isPrivate(path: string): boolean;
}

function attempt<T>(read: () => T | undefined): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

// Read at load time, so that a test that calls `chdir` or sets HOME does not affect the next one.
export const projectRoot = attempt(() => mainGlobal()?.process.cwd());
const tmp = attempt(() => builtIn('os')?.tmpdir());
const home = attempt(() => builtIn('os')?.homedir());

/** This machine's folders. A browser has none. */
export function hostFolders(): Folders {
  const fs = builtIn('fs');
  const namesOf = (path: string | undefined): string[] =>
    path ? [...new Set([path, attempt(() => fs?.realpathSync.native(path)) ?? path])] : [];
  return {
    root: namesOf(projectRoot),
    tmp: namesOf(tmp),
    home: namesOf(home),
    exists: (path) => fs?.existsSync(path) ?? false,
    isPrivate: (path) => {
      const stats = attempt(() => fs?.statSync(path, { throwIfNoEntry: false }));
      // Windows has no such mode, so there any folder counts.
      const isWindows = mainGlobal()?.process.platform === 'win32';
      return stats !== undefined && stats.isDirectory() && (isWindows || (stats.mode & 0o077) === 0);
    },
  };
}
