import type { SourceMapPayload } from 'node:module';

/** The URL of the source map that compiled code names. */
export function sourceMapIn(code: string): string | undefined {
  const at = code.lastIndexOf('//# sourceMappingURL=');
  return at < 0 ? undefined : /=(\S+)/.exec(code.slice(at))?.[1];
}

/** The map that a `data:` URL holds. What is not ASCII in it stays as its bytes. */
export function payloadOf(sourceMapURL: string | undefined): SourceMapPayload | undefined {
  const encoded = /^data:[^,]*;base64,(.*)$/.exec(sourceMapURL ?? '')?.[1];
  if (encoded === undefined) return undefined;
  return JSON.parse(atob(encoded)) as SourceMapPayload;
}
