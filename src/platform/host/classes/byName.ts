import { orNothing } from '../../support/errors.js';
import type { Class } from '../../support/kinds.js';
import { cached } from '../../support/shared.js';
import { escapeRegExp } from '../../support/text.js';
import { readText } from '../fs.js';
import { builtIn, realProcess } from '../node.js';
import { isDependency } from './compiled.js';
import type { Location } from './locate.js';

/** The project's files that are loaded now. Bun lists ES modules there too. */
function loadedFiles(): string[] {
  if (realProcess?.versions.bun === undefined) return [];
  const { cache } = builtIn('module')!.createRequire(import.meta.url);
  return Object.keys(cache).filter((file) => !isDependency(file) && /\.[cm]?[jt]sx?$/.test(file));
}

const texts = new Map<string, string>();

/**
 * Bun has no inspector to ask, so there a class is found by its name and its members' among the project's loaded
 * files. It returns `null` if none has it, and `undefined` if that cannot be told.
 */
export function locateByName(owner: Class): Location | null | undefined {
  const files = loadedFiles();
  if (files.length === 0 || owner.name === '') return undefined;
  const name = escapeRegExp(owner.name);
  const declares = new RegExp(`\\b(?:class\\s+${name}(?![\\w$])|${name}\\s*=\\s*class\\b|function\\s+${name}\\s*\\()`);
  const members = Object.getOwnPropertyNames(owner.prototype).filter((member) => member !== 'constructor');
  const textOf = (file: string): string => cached(texts, file, () => orNothing(() => readText(file)) ?? '');
  const declaring = files.filter((file) => declares.test(textOf(file)));
  // A dependency may have a class of the same name, and then their methods differ.
  const [file, ...others] = declaring.filter((own) => members.every((member) => textOf(own).includes(member)));
  if (file === undefined || others.length > 0) return declaring.length === 0 ? null : undefined;
  const point = (): never => {
    throw new Error(`it has two classes called ${owner.name}`);
  };
  return { file, text: () => textOf(file), point };
}
