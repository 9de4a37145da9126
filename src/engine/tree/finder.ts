import { type Placeholder, Span } from './nodes.js';
import { SEARCHED_LENGTH } from './placeholders.js';

/** Each character shifts the hash by four bits, so one that is eight back has left its 32 bits. */
function roll(hash: number, code: number): number {
  return ((hash << 4) + Math.imul(code, 0x9e3779b1)) | 0;
}

/** Finds any of many strings in one pass over a text, by a rolling hash of their last eight characters. */
export class Finder {
  private shortest = Infinity;
  /** For each hash, the lengths of the strings that end so. */
  private readonly lengths = new Map<number, number[]>();
  /** One bit for each hash, to rule out most positions without a look-up. */
  private readonly bits: Int32Array;
  private readonly shift: number;

  constructor(private readonly wanted: ReadonlyMap<string, Placeholder>) {
    const magnitude = Math.ceil(Math.log2(Math.max(16, wanted.size * 2)));
    this.bits = new Int32Array(2 ** magnitude);
    this.shift = 32 - 5 - magnitude;
    for (const text of wanted.keys()) {
      let hash = 0;
      for (let at = text.length - SEARCHED_LENGTH; at < text.length; at++) hash = roll(hash, text.charCodeAt(at));
      const bit = hash >>> this.shift;
      this.bits[bit >>> 5] |= 1 << bit;
      const lengths = this.lengths.get(hash);
      if (lengths === undefined) this.lengths.set(hash, [text.length]);
      else if (!lengths.includes(text.length)) lengths.push(text.length);
      this.shortest = Math.min(this.shortest, text.length);
    }
  }

  find(text: string): Span[] | undefined {
    if (text.length < this.shortest) return undefined;
    const { bits, shift } = this;
    let spans: Span[] | undefined;
    let hash = 0;
    for (let end = this.shortest - SEARCHED_LENGTH + 1; end <= text.length; end++) {
      hash = roll(hash, text.charCodeAt(end - 1));
      const bit = hash >>> shift;
      if ((bits[bit >>> 5] & (1 << bit)) === 0) continue;
      for (const length of this.lengths.get(hash) ?? []) {
        const placeholder = length <= end ? this.wanted.get(text.slice(end - length, end)) : undefined;
        if (placeholder) (spans ??= []).push(new Span(end - length, end, placeholder, placeholder.author.rank));
      }
    }
    return spans;
  }
}
