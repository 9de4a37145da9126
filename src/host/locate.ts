import type { SourceMapPayload } from 'node:module';
import type { Class } from '../support/kinds.js';
import { hasInspector, inspect } from './inspector.js';
import { builtIn } from './node.js';
import { projectScript, type Script } from './scripts.js';

interface FunctionLocation {
  readonly scriptId: string;
  readonly lineNumber: number;
  readonly columnNumber: number;
}

/** A place in a file: lines count from 1, columns from 0. */
export interface Point {
  readonly line: number;
  readonly column: number;
}

/** Where a class was written. */
export interface Location {
  readonly file: string;
  /** Its place in that file, which takes decoding a source map. */
  point(): Point;
}

function originalPoint(script: Script, { lineNumber, columnNumber }: FunctionLocation): Point {
  const encoded = /^data:[^,]*;base64,(.*)$/.exec(script.sourceMapURL ?? '')?.[1];
  if (encoded !== undefined) {
    const map = new (builtIn('module')!.SourceMap)(JSON.parse(atob(encoded)) as SourceMapPayload);
    const entry = map.findEntry(lineNumber, columnNumber);
    if ('originalLine' in entry) return { line: entry.originalLine + 1, column: entry.originalColumn };
  }
  return { line: lineNumber + 1, column: columnNumber };
}

function locationOf(fn: Class): FunctionLocation | undefined {
  return inspect(
    fn,
    ({ internalProperties }) =>
      internalProperties.find(({ name }) => name === '[[FunctionLocation]]')?.value?.value as
        FunctionLocation | undefined,
  );
}

export function areInOneScript(a: Class, b: Class): boolean {
  return hasInspector() && locationOf(a)?.scriptId === locationOf(b)?.scriptId;
}

/** Finds the project file that defines a class. Node's classes and dependencies' have none. */
export function locate(owner: Class): Location | undefined {
  const location = locationOf(owner);
  if (location === undefined) return undefined;
  const script = projectScript(location.scriptId);
  if (script === undefined) return undefined;
  const file = script.url.startsWith('file:') ? builtIn('url')!.fileURLToPath(script.url) : script.url;
  return { file: file.replace(/\?[^\\/]*$/, ''), point: () => originalPoint(script, location) };
}
