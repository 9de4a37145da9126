// A string goes in with a way to part it. Its parts are then sorted as the items of a list are, and joined again.
import { SET } from '../layout.js';
import { Branch, isPrimitive, type Node, Span, Text } from '../nodes.js';
import { plainOf } from './compare.js';

export interface Parting {
  /** It has the `g` flag. */
  readonly split: RegExp;
  readonly only?: RegExp;
}

/** Where the separators stand. One inside a placeholder is none. */
function separatorsIn({ raw, spans }: Text, split: RegExp): [number, number][] {
  let next = 0;
  return [...raw.matchAll(split)].flatMap(({ 0: found, index }): [number, number][] => {
    const end = index + found.length;
    while (next < spans.length && spans[next].end <= index) next++;
    return (next < spans.length && spans[next].start < end) || end === 0 ? [] : [[index, end]];
  });
}

export class PartedText extends Text {
  declare raw: string;
  declare spans: readonly Span[];
  /** Parts and separators by turns, in their first order. */
  pieces: Text[] = [];
  /** The parts that are sorted, and which of the pieces they stand in for. */
  readonly sorted = new Branch(SET, undefined, undefined, {});
  private places: number[] = [];

  constructor(
    whole: Text,
    private readonly parting: Parting,
  ) {
    const { raw, spans, form, exempts } = whole;
    super(raw, spans, form, exempts);
    const cuts = [0, ...separatorsIn(whole, parting.split).flat(), raw.length];
    for (let at = 1, next = 0; at < cuts.length; at++) {
      const [start, end, own] = [cuts[at - 1], cuts[at], [] as Span[]];
      for (let span = spans[next]; span !== undefined && span.start < end; span = spans[++next])
        own.push(new Span(span.start - start, span.end - start, span.placeholder, span.rank));
      this.pieces.push(new Text(raw.slice(start, end), own, form, exempts));
    }
  }

  /** Call it once all masking is done. The branch is to be sorted. */
  choose(): Branch {
    const { pieces, parting } = this;
    // A text that ends with a separator has no last part.
    const isSorted = (at: number): boolean =>
      at % 2 === 0 &&
      (at < pieces.length - 1 || pieces[at].raw !== '') &&
      (parting.only?.test(plainOf(pieces[at])) ?? true);
    this.places = [...pieces.keys()].filter(isSorted);
    this.sorted.children = this.places.map((at) => pieces[at]);
    return this.sorted;
  }

  /** The pieces that keep their places. */
  fixed(): Text[] {
    const places = new Set(this.places);
    return this.pieces.filter((_, at) => !places.has(at));
  }

  /** Gives the text the order that the branch has now. */
  join(): void {
    const pieces = [...this.pieces];
    this.places.forEach((place, at) => (pieces[place] = this.sorted.children[at] as Text));
    const spans: Span[] = [];
    let raw = '';
    for (const piece of pieces) {
      for (const { start, end, placeholder, rank } of piece.spans)
        spans.push(new Span(raw.length + start, raw.length + end, placeholder, rank));
      raw += piece.raw;
    }
    [this.raw, this.spans, this.plain] = [raw, spans, undefined];
  }
}

/** The node itself if it is no text, or is masked whole. */
export function parted(node: Node, parting: Parting): Node {
  if (typeof node === 'string') return new PartedText(new Text(node, [], 'quoted', undefined), parting);
  return !isPrimitive(node) && node.kind === 'text' && node.raw !== '' ? new PartedText(node, parting) : node;
}
