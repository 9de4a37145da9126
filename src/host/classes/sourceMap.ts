import type { SourceMapPayload } from 'node:module';
import { builtIn } from '../node.js';

const COMMENT = '//# sourceMappingURL=';

/** Where the comment that names a source map starts and ends. Without one, both are at the code's end. */
export function rangeOfSourceMap(code: string): [number, number] {
  const start = code.lastIndexOf(COMMENT);
  const end = start < 0 ? -1 : code.indexOf('\n', start);
  return [start < 0 ? code.length : start, end < 0 ? code.length : end];
}

/** The URL of the source map that compiled code names. */
export function sourceMapIn(code: string): string | undefined {
  return /=(\S+)/.exec(code.slice(...rangeOfSourceMap(code)))?.[1];
}

/** The map that a `data:` URL holds. */
export function payloadOf(sourceMapURL: string | undefined): SourceMapPayload | undefined {
  const encoded = /^data:[^,]*;base64,(.*)$/.exec(sourceMapURL ?? '')?.[1];
  if (encoded === undefined) return undefined;
  return JSON.parse(builtIn('buffer')!.Buffer.from(encoded, 'base64').toString()) as SourceMapPayload;
}
