import { type Class, sourceOf } from '../../support/kinds.js';
import { cached } from '../../support/shared.js';
import { readText } from '../fs.js';
import { builtIn, pathOf } from '../node.js';
import type { Compiled } from './compiled.js';
import { projectScript } from './debugger.js';
import { type FunctionLocation, hasInspector, locationOf } from './inspector.js';
import { ModuleFile } from './moduleFile.js';
import { searchModules } from './search.js';
import { payloadOf, sourceMapIn } from './sourceMap.js';

/** A place in a file: lines count from 1, columns from 0. */
export interface Point {
  readonly line: number;
  readonly column: number;
}

/** Where a class was written. */
export interface Location {
  readonly file: string;
  /** The file's text as it is on disk. */
  text(): string;
  /** Its place in that file, which takes decoding a source map. */
  point(): Point;
}

function originalPoint(sourceMapURL: string | undefined, { lineNumber, columnNumber }: FunctionLocation): Point {
  const payload = payloadOf(sourceMapURL);
  if (payload !== undefined) {
    const entry = new (builtIn('module')!.SourceMap)(payload).findEntry(lineNumber, columnNumber);
    if ('originalLine' in entry) return { line: entry.originalLine + 1, column: entry.originalColumn };
  }
  return { line: lineNumber + 1, column: columnNumber };
}

export function areInOneScript(a: Class, b: Class): boolean {
  return hasInspector() && locationOf(a)?.scriptId === locationOf(b)?.scriptId;
}

/** The texts of classes that the debugger found in no file of the project. Jest makes them anew for each test file. */
const foreignTexts = new Set<string>();

const files = new WeakMap<Compiled, ModuleFile>();

function inModule(owner: Class, module: Compiled): Location {
  const file = cached(files, module, () => new ModuleFile(module));
  return {
    file: file.path,
    text: () => file.read(),
    point: () => originalPoint(sourceMapIn(module.code), locationOf(owner)!),
  };
}

/** Finds the project file that defines a class. Node's classes and dependencies' have none. */
export function locate(owner: Class): Location | undefined {
  const module = searchModules(owner);
  if (typeof module === 'object') return inModule(owner, module);
  if (module === 'foreign' || (module === 'unlisted' && foreignTexts.has(sourceOf(owner)))) return undefined;
  const location = locationOf(owner);
  const script = location && projectScript(location.scriptId);
  if (script) {
    const file = pathOf(script.url);
    return { file, text: () => readText(file), point: () => originalPoint(script.sourceMapURL, location) };
  }
  if (module === 'unlisted') foreignTexts.add(sourceOf(owner));
  return undefined;
}
