import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { orNothing } from '../../../platform/support/errors.js';

/** Without git to ask, these are taken for what is installed or built. */
const NOT_WRITTEN_BY_HAND = /^(?:node_modules|dist|build|coverage|\..*)$/;

function walk(root: string): string[] {
  const [folders, files]: [string[], string[]] = [[root], []];
  for (const folder of folders) {
    for (const entry of orNothing(() => readdirSync(folder, { withFileTypes: true })) ?? []) {
      if (entry.isFile()) files.push(join(folder, entry.name));
      else if (entry.isDirectory() && !NOT_WRITTEN_BY_HAND.test(entry.name)) folders.push(join(folder, entry.name));
    }
  }
  return files;
}

/** The files below a folder that belong to the project, and not to its dependencies or its build. */
export function projectFiles(root: string): string[] {
  const args = ['ls-files', '-z', '--cached', '--others', '--exclude-standard', '--exclude=node_modules'];
  const { status, stdout } = spawnSync('git', args, { cwd: root, encoding: 'utf8', maxBuffer: Infinity });
  if (status !== 0 || stdout === '') return walk(root);
  return [...new Set(stdout.split('\0').slice(0, -1))].map((path) => join(root, path));
}
