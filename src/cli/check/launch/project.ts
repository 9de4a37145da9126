// Reads what the folders around a file say about its project.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import { messageOf, orNothing } from '../../../platform/support/errors.js';
import { CommandError } from '../../command.js';
import { shownPath } from '../../terminal/text.js';

export interface Manifest {
  readonly name?: string;
  readonly type?: string;
  readonly packageManager?: string;
  readonly workspaces?: unknown;
  readonly jest?: unknown;
  readonly scripts?: Readonly<Record<string, string>>;
}

/** A folder without a `package.json` has an empty one. */
export function manifestIn(folder: string): Manifest {
  const file = join(folder, 'package.json');
  try {
    return existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, '')) as Manifest) : {};
  } catch (error) {
    throw new CommandError(`cannot read ${shownPath(file)}: ${messageOf(error)}`);
  }
}

/** A folder, and those around it. */
export function foldersFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersFrom(dirname(folder))];
}

/** The nearest folder that has a `package.json`. */
export function packageAround(folder: string): string | undefined {
  return foldersFrom(folder).find((own) => existsSync(join(own, 'package.json')));
}

/** The file that a name means to code in a folder. */
export function resolveFrom(folder: string, name: string): string | undefined {
  return orNothing(() => createRequire(join(folder, 'package.json')).resolve(name));
}

/** The PATH as a script has it, with the programs of the installed packages first. */
export function scriptPath(): string[] {
  const own = foldersFrom(process.cwd()).map((folder) => join(folder, 'node_modules/.bin'));
  return [...own.filter((folder) => existsSync(folder)), ...(process.env.PATH ?? '').split(delimiter)];
}

export function isOnPath(program: string): boolean {
  const endings = process.platform === 'win32' ? ['.cmd', '.exe'] : [''];
  return scriptPath().some((folder) => endings.some((ending) => existsSync(join(folder, program + ending))));
}
