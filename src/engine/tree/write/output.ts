const CHUNK_LENGTH = 4096;
const ANYTHING = /^/;

/** V8 keeps a sum of strings as a tree of its pieces, until something such as a RegExp reads it. */
export function flat(text: string): string {
  ANYTHING.test(text);
  return text;
}

/**
 * Collects text. Flattening it a chunk at a time lets the pieces die young, where one rope of
 * millions would burden the collector and be slow to flatten.
 */
export class Output {
  private done = '';
  private chunk = '';

  get length(): number {
    return this.done.length + this.chunk.length;
  }

  add(piece: string): void {
    this.chunk += piece;
    if (this.chunk.length < CHUNK_LENGTH) return;
    this.done += flat(this.chunk);
    this.chunk = '';
  }

  toString(): string {
    return this.done + this.chunk;
  }
}
