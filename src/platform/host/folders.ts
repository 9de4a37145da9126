import { orNothing } from '../support/errors.js';
import { cached } from '../support/shared.js';
import { testFile } from './testFile.js';
import { readText, withRealFs } from './fs.js';
import { realProcess } from './node.js';
import { worker } from './worker.js';

/** The folders whose paths differ from machine to machine, each under every name it goes by. */
export interface Folders {
  readonly root: readonly string[];
  readonly workspace?: readonly string[];
  readonly tmp: readonly string[];
  readonly home: readonly string[];
  exists(path: string): boolean;
  /** Whether this is a folder that only its owner may enter, as `mkdtemp` makes them. */
  isPrivate(path: string): boolean;
}

/** Under Node's permission model, what may not be read counts as missing. */
function exists(path: string): boolean {
  return orNothing(() => withRealFs((fs) => fs.existsSync(path))) ?? false;
}

function namesOf(path: string | undefined): string[] {
  return path ? [...new Set([path, orNothing(() => withRealFs((fs) => fs.realpathSync.native(path))) ?? path])] : [];
}

/** This machine's folders. A browser has none. */
export function hostFolders(): Folders {
  const { root, tmp, home } = worker.folders;
  return {
    root: namesOf(root),
    tmp: namesOf(tmp),
    home: namesOf(home),
    exists,
    isPrivate: (path) => {
      const stats = orNothing(() => withRealFs((fs) => fs.statSync(path, { throwIfNoEntry: false })));
      // Windows has no such mode, so there any folder counts.
      return (
        stats !== undefined && stats.isDirectory() && (realProcess?.platform === 'win32' || (stats.mode & 0o077) === 0)
      );
    },
  };
}

function isWorkspace(folder: string): boolean {
  const manifest = orNothing(() => JSON.parse(readText(`${folder}/package.json`)) as { workspaces?: unknown });
  return manifest?.workspaces !== undefined || exists(`${folder}/pnpm-workspace.yaml`);
}

/** The nearest workspace at or above a folder. */
function workspaceOf(folder: string): string | undefined {
  const parent = folder.replace(/[\\/][^\\/]*$/, '');
  if (isWorkspace(folder)) return folder;
  return parent === folder || parent === '' ? undefined : workspaceOf(parent);
}

/** These count as the temp folder on every machine. */
export const SHARED_TMP = ['/tmp', '/private/tmp'];

function foldersAround(root: string | undefined): Folders {
  const folders = hostFolders();
  const tmp = [...folders.tmp, ...SHARED_TMP];
  return { ...folders, root: namesOf(root), workspace: namesOf(root && workspaceOf(root)), tmp };
}

const byRoot = new Map<string | undefined, Folders>();

/** The folders around the runner's project root, where an entry has told of one. */
export function projectFolders(): Folders {
  return cached(byRoot, testFile().findRoot?.() ?? worker.folders.root, foldersAround);
}
