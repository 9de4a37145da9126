import { orNothing } from '../support/errors.js';
import { withRealFs } from './fs.js';
import { realProcess } from './node.js';
import { worker } from './worker.js';

/** The folders whose paths differ from machine to machine, each under every name it goes by. */
export interface Folders {
  readonly root: readonly string[];
  readonly tmp: readonly string[];
  readonly home: readonly string[];
  exists(path: string): boolean;
  /** Whether this is a folder that only its owner may enter, as `mkdtemp` makes them. */
  isPrivate(path: string): boolean;
}

/** This machine's folders. A browser has none. */
export function hostFolders(): Folders {
  const namesOf = (path: string | undefined): string[] =>
    path ? [...new Set([path, orNothing(() => withRealFs((fs) => fs.realpathSync.native(path))) ?? path])] : [];
  const { root, tmp, home } = worker.folders;
  return {
    root: namesOf(root),
    tmp: namesOf(tmp),
    home: namesOf(home),
    exists: (path) => withRealFs((fs) => fs.existsSync(path)),
    isPrivate: (path) => {
      const stats = orNothing(() => withRealFs((fs) => fs.statSync(path, { throwIfNoEntry: false })));
      // Windows has no such mode, so there any folder counts.
      return (
        stats !== undefined && stats.isDirectory() && (realProcess?.platform === 'win32' || (stats.mode & 0o077) === 0)
      );
    },
  };
}
