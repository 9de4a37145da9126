import { type Class, sourceOf } from '../../support/kinds.js';
import { cached } from '../../support/shared.js';
import { readText } from '../fs.js';
import { builtIn, pathOf } from '../node.js';
import type { Compiled } from './compiled.js';
import { type FunctionLocation, hasInspector, locationOf } from './inspector.js';
import { ModuleFile } from './moduleFile.js';
import { projectScript, projectUrl } from './scripts.js';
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
    const mapping = new (builtIn('module')!.SourceMap)(payload).findEntry(lineNumber, columnNumber);
    if ('originalLine' in mapping) return { line: mapping.originalLine + 1, column: mapping.originalColumn };
  }
  return { line: lineNumber + 1, column: columnNumber };
}

export function areInOneScript(a: Class, b: Class): boolean {
  return hasInspector() && locationOf(a)?.scriptId === locationOf(b)?.scriptId;
}

/** The texts of classes that V8 placed in no file of the project. Jest makes them anew for each test file. */
const othersTexts = new Set<string>();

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

function byScript(owner: Class): Location | undefined {
  const location = locationOf(owner);
  const url = location && projectUrl(location.scriptId);
  if (!url) return undefined;
  const file = pathOf(url);
  const point = (): Point => originalPoint(projectScript(location.scriptId)?.sourceMapURL, location);
  return { file, text: () => readText(file), point };
}

/** Finds the project file that defines a class. Node's classes and dependencies' have none. */
export function locate(owner: Class): Location | undefined {
  const module = searchModules(owner);
  if (typeof module === 'object') return new InModule(owner, module);
  if (module === 'others' || (module === 'unlisted' && othersTexts.has(sourceOf(owner)))) return undefined;
  const location = byScript(owner);
  if (location === undefined && module === 'unlisted') othersTexts.add(sourceOf(owner));
  return location;
}
