// A project file goes in, and the project files that it imports come out. It goes by the file's text, so what else
// a worker has loaded, and in which order, plays no part.
import type * as Fs from 'node:fs';
import { orNothing } from '../../support/errors.js';
import { isDependency } from '../classes/compiled.js';
import { compiledCodeOf } from '../classes/search.js';
import { builtIn, pathOf } from '../node.js';
import { testFile } from '../testFile.js';
import { worker } from '../worker.js';

const SPECIFIER =
  /(?:\bfrom|\bimport|(?:\bimport|\brequire|Actual|_import__|\.(?:doM|m|unstable_m)ock(?:Module)?)\s*(?:<[^>\n]{0,200}>)?\()\s*(['"`])([^'"`\n]{1,500})\1/g;
const OF_TYPES = /\b(?:import|export)\s+type\s+(?:\{[^}]*\}|[\w$*\s]+?)\s*from\s*['"][^'"\n]*['"]/g;
const READABLE = /\.(?:[cm]?[jt]sx?|json5?|vue|svelte|astro|ya?ml)$/;
const ENDINGS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs', '.json'];

const RAW = /[?&]raw(?:&|$)/;
/** Stands for the files that only the runner's compiler can list. */
const GLOB = 'import.meta.glob';

export function specifiersIn(code: string): string[] {
  const named = Array.from(code.replace(OF_TYPES, '').matchAll(SPECIFIER), (match) => match[2]);
  return code.includes(GLOB) ? [...named, GLOB] : named;
}

function isRelative(specifier: string): boolean {
  return specifier[0] === '.' && !specifier.includes('${');
}

/** The file that a path means, with or without its ending. TypeScript has `.js` stand for `.ts`. */
export function fileAt(path: string, fs: typeof Fs, isRaw = false): string | undefined {
  const isFile = (file: string): boolean =>
    (isRaw || READABLE.test(file)) && orNothing(() => fs.statSync(file, { throwIfNoEntry: false })?.isFile()) === true;
  if (isFile(path)) return path;
  const stem = path.replace(/\.[cm]?jsx?$/, '');
  const index = builtIn('path')!.join(path, 'index');
  return [stem, index].flatMap((base) => ENDINGS.map((ending) => base + ending)).find(isFile);
}

/** Import names that resolved into node_modules. They are taken to do so from every file, and not resolved again. */
const packages = new Set<string>();

function byName(specifier: string, from: string): string | undefined {
  const { createRequire, isBuiltin } = builtIn('module')!;
  if (packages.has(specifier) || isBuiltin(specifier) || specifier === GLOB) return undefined;
  const { resolve = () => createRequire(from).resolve(specifier) } = testFile();
  const file = orNothing(() => resolve(specifier, from));
  if (file !== undefined && isDependency(file)) packages.add(specifier);
  return file;
}

export function projectRoot(): string {
  return orNothing(() => testFile().findRoot?.()) ?? worker.folders.root ?? '';
}

/** Vite writes what it has resolved as a URL, as a whole path, or as a path from the project's root. */
function pathsFor(specifier: string, from: string): (string | undefined)[] {
  const paths = builtIn('path')!;
  if (isRelative(specifier)) return [paths.join(paths.dirname(from), pathOf(specifier))];
  if (!specifier.startsWith('file:') && !paths.isAbsolute(specifier)) return [byName(specifier, from)];
  const path = pathOf(specifier).replace(/^\/@fs(?:\/(?=\w:))?/, '');
  return [paths.join(projectRoot(), path), paths.join(path)];
}

/** Whether a file's compiled code may tell more than its text: the runner's compiler resolves aliases and globs. */
export function needsCompiler(written: readonly string[]): boolean {
  return !written.every(isRelative);
}

/** @param written the specifiers in the file's own text */
export function importsOf(file: string, written: readonly string[], fs: typeof Fs): string[] {
  const code = needsCompiler(written) ? compiledCodeOf(file) : undefined;
  // Vitest's compiler has resolved every name.
  const isResolved = code?.includes('__vite_ssr_') === true;
  const specifiers = new Set([...(isResolved ? written.filter(isRelative) : written), ...specifiersIn(code ?? '')]);
  return [...specifiers].flatMap((specifier) => {
    for (const path of isDependency(specifier) ? [] : pathsFor(specifier, file)) {
      const found = path !== undefined && !isDependency(path) && fileAt(path, fs, RAW.test(specifier));
      if (found) return found;
    }
    return [];
  });
}
