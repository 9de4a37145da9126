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

const newFile = (module: Compiled): ModuleFile => new ModuleFile(module);

class InModule implements Location {
  readonly file: string;
  private readonly source: ModuleFile;

  constructor(
    private readonly owner: Class,
    private readonly module: Compiled,
  ) {
    this.source = cached(files, module, newFile);
    this.file = this.source.path;
  }

  text(): string {
    return this.source.read();
  }

  point(): Point {
    return originalPoint(sourceMapIn(this.module.code), locationOf(this.owner)!);
  }
}

function byDebugger(owner: Class): Location | undefined {
  const location = locationOf(owner);
  const script = location && projectScript(location.scriptId);
  if (!script) return undefined;
  const file = pathOf(script.url);
  return { file, text: () => readText(file), point: () => originalPoint(script.sourceMapURL, location) };
}

/** Finds the project file that defines a class. Node's classes and dependencies' have none. */
export function locate(owner: Class): Location | undefined {
  const module = searchModules(owner);
  if (typeof module === 'object') return new InModule(owner, module);
  if (module === 'foreign' || (module === 'unlisted' && foreignTexts.has(sourceOf(owner)))) return undefined;
  const location = byDebugger(owner);
  if (location === undefined && module === 'unlisted') foreignTexts.add(sourceOf(owner));
  return location;
}
