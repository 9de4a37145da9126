// Compiling TypeScript drops `private`. A source map or a declaration file beside the output still has it.
import type { SourceMapPayload } from 'node:module';
import { orNothing } from '../../support/errors.js';
import { escapeRegExp } from '../../support/text.js';
import { readText } from '../fs.js';
import { builtIn } from '../node.js';
import { isDependency } from './compiled.js';
import type { Location } from './locate.js';
import { payloadOf, sourceMapIn } from './sourceMap.js';

/** A file, and its text unless that is to be read from the disk. */
type Candidate = readonly [file: string, text?: string | null];

function sourcesOf(file: string, code: string): Candidate[] {
  const paths = builtIn('path')!;
  const url = sourceMapIn(code) ?? '';
  const inline = payloadOf(url);
  const mapFile = inline || url === '' ? `${file}.map` : paths.resolve(paths.dirname(file), decodeURI(url));
  const map = inline ?? (JSON.parse(readText(mapFile)) as SourceMapPayload);
  return map.sources.map((source, at) => [
    paths.resolve(paths.dirname(mapFile), map.sourceRoot ?? '', source),
    map.sourcesContent?.[at],
  ]);
}

/** By the compiled file's text, so that a rebuild is seen and a file with many classes is looked at once. */
const known = new Map<string, { code: string; candidates: Candidate[] }>();

function candidatesFor(file: string, code: string): Candidate[] {
  if (known.get(file)?.code !== code) {
    const all: Candidate[] = [
      ...(orNothing(() => sourcesOf(file, code)) ?? []),
      [file.replace(/\.([cm]?)jsx?$/, '.d.$1ts')],
    ];
    const withText = all.map(([name, text]): Candidate => [name, text ?? orNothing(() => readText(name))]);
    known.set(file, { code, candidates: withText.filter(([name, text]) => text && !isDependency(name)) });
  }
  return known.get(file)!.candidates;
}

/** Where a class of a compiled file was written or declared, if that can be found. */
export function findOriginal(compiled: Location, name: string): Location | undefined {
  const candidates = candidatesFor(compiled.file, compiled.text());
  if (candidates.length === 0 || name === '') return undefined;
  const declares = new RegExp(`\\bclass\\s+${escapeRegExp(name)}(?![\\w$])`);
  const [file, text] = candidates.find(([, own]) => declares.test(own!)) ?? [];
  if (file === undefined) return undefined;
  return {
    file,
    text: () => text!.replace(/\bdeclare (?=(?:abstract )?class\b)/g, ''),
    point: () => ({ line: 1, column: 0 }),
  };
}
