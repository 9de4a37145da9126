import type { SourceMapPayload } from 'node:module';
import { type Class, sourceOf } from '../../support/kinds.js';
import { readText } from '../fs.js';
import { builtIn, pathOf } from '../node.js';
import type { Compiled } from './compiled.js';
import { projectScript } from './debugger.js';
import { type FunctionLocation, hasInspector, locationOf } from './inspector.js';
import { searchModules } from './search.js';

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
  const encoded = /^data:[^,]*;base64,(.*)$/.exec(sourceMapURL ?? '')?.[1];
  if (encoded !== undefined) {
    const map = new (builtIn('module')!.SourceMap)(JSON.parse(atob(encoded)) as SourceMapPayload);
    const entry = map.findEntry(lineNumber, columnNumber);
    if ('originalLine' in entry) return { line: entry.originalLine + 1, column: entry.originalColumn };
  }
  return { line: lineNumber + 1, column: columnNumber };
}

export function areInOneScript(a: Class, b: Class): boolean {
  return hasInspector() && locationOf(a)?.scriptId === locationOf(b)?.scriptId;
}

function sourceMapIn(code: string): string | undefined {
  const at = code.lastIndexOf('//# sourceMappingURL=');
  return at < 0 ? undefined : /=(\S+)/.exec(code.slice(at))?.[1];
}

/** The texts of classes that the debugger found in no file of the project. Jest makes them anew for each test file. */
const foreignTexts = new Set<string>();

/** A module's file is read once for each test file that loads it. */
const texts = new WeakMap<Compiled, { usedBy: number; text: string }>();

function inModule(owner: Class, module: Compiled): Location {
  const [file, { usedBy }] = [pathOf(module.file), module];
  const text = (): string => {
    if (texts.get(module)?.usedBy !== usedBy) texts.set(module, { usedBy, text: readText(file) });
    return texts.get(module)!.text;
  };
  return { file, text, point: () => originalPoint(sourceMapIn(module.code), locationOf(owner)!) };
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
