// Formats an edited file with the project's own Prettier, if that had formatted it before.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { orNothing } from '../../../../platform/support/errors.js';

/** What versions 2 and 3 have in common. */
interface Prettier {
  getFileInfo(file: string, options: object): Promise<{ ignored: boolean }>;
  resolveConfig(file: string, options: object): Promise<object | null>;
  format(text: string, options: object): string | Promise<string>;
}

export type Format = (text: string) => Promise<string>;

const AS_IT_IS: Format = (text) => Promise.resolve(text);

async function load(file: string, original: string): Promise<Format> {
  const main = orNothing(() => createRequire(file).resolve('prettier'));
  if (main === undefined) return AS_IT_IS;
  const module = (await import(pathToFileURL(main).href)) as Prettier & { default?: Prettier };
  const prettier = module.default ?? module;
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder))
    if ((await prettier.getFileInfo(file, { ignorePath: join(folder, '.prettierignore') })).ignored) return AS_IT_IS;
  const options = { ...(await prettier.resolveConfig(file, { editorconfig: true })), filepath: file };
  const format: Format = async (text) => prettier.format(text, options);
  return (await format(original)) === original ? (text) => format(text).catch(() => text) : AS_IT_IS;
}

/** A Prettier that cannot read its config or the file has not formatted that file, so the edits stay as they are. */
export function formatterFor(file: string, original: string): Promise<Format> {
  return load(file, original).catch(() => AS_IT_IS);
}
