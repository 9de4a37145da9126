// Two texts go in, and the stretches in which they differ come out: first by lines, then by the words in those lines.
import { lazy } from '../../platform/support/shared.js';
import { alikePairs, commonPairs, eachGap, indexes, overlap, type Pair } from './sequences.js';

/** A stretch of the old text, and the one in its place in the new. */
export interface Stretch {
  oldStart: number;
  oldEnd: number;
  start: number;
  end: number;
}

/** A placeholder, a number, a word, white space, or any other character. */
const tokenPattern = lazy(
  () => /<[^<>\n"=]{1,60}>|\[object Object\]|Invalid Date|\d+(?:\.\d+)+|[\p{L}\p{N}_$]+|[^\S\n]+|[^]/gu,
);
const WORDY = /[\w\u00c0-\uffff]/;

export interface Sides {
  /** What a piece is compared as. */
  readonly plain: (text: string) => string;
  /** Is told of each two pieces that are taken for the same. */
  readonly onSame?: (stretch: Stretch) => void;
}

class Pieces {
  readonly plain: string[];
  private readonly starts: number[];

  constructor(pieces: readonly string[], start: number, { plain }: Sides) {
    this.plain = pieces.map(plain);
    this.starts = [start];
    for (const piece of pieces) this.starts.push((start += piece.length));
  }

  at(index: number): number {
    return this.starts[index];
  }
}

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];
const tokensOf = (text: string): string[] => text.match(tokenPattern()) ?? [];

function stretchOf(a: Pieces, b: Pieces, oldStart: number, oldEnd: number, start: number, end: number): Stretch {
  return { oldStart: a.at(oldStart), oldEnd: a.at(oldEnd), start: b.at(start), end: b.at(end) };
}

class TextComparison {
  readonly stretches: Stretch[] = [];

  constructor(
    private readonly old: string,
    private readonly now: string,
    private readonly sides: Sides,
  ) {}

  byLines(): void {
    const [a, b] = [this.old, this.now].map((text) => new Pieces(linesOf(text), 0, this.sides));
    const pairs = commonPairs(a.plain, b.plain);
    this.tell(a, b, pairs);
    eachGap(pairs, [a.plain.length, b.plain.length], (oldStart, oldEnd, start, end) => {
      const [olds, news] = [indexes(oldStart, oldEnd), indexes(start, end)];
      const alike = this.alikeLines(a, b, olds, news).map(([old, now]): Pair => [old - oldStart, now - start]);
      const from = this.stretches.length;
      eachGap(alike, [olds.length, news.length], (i, iEnd, j, jEnd) =>
        this.byWords(stretchOf(a, b, oldStart + i, oldStart + iEnd, start + j, start + jEnd)),
      );
      for (const [i, j] of alike)
        this.byWords(stretchOf(a, b, oldStart + i, oldStart + i + 1, start + j, start + j + 1));
      const own = this.stretches.splice(from).sort((x, y) => x.start - y.start || x.oldStart - y.oldStart);
      for (const stretch of own) this.stretches.push(stretch);
    });
  }

  private alikeLines(a: Pieces, b: Pieces, olds: number[], news: number[]): Pair[] {
    if (olds.length === 1 && news.length === 1) return [[olds[0], news[0]]];
    if (olds.length === 0 || news.length === 0) return [];
    const wordsOf = (line: string): Set<string> => new Set(line.match(/[\w\u00c0-\uffff]+/g) ?? [line.trim()]);
    const [oldWords, newWords] = [olds.map((at) => wordsOf(a.plain[at])), news.map((at) => wordsOf(b.plain[at]))];
    const likeness = (old: number, now: number): number => {
      const share = overlap(oldWords[old - olds[0]], newWords[now - news[0]]);
      return share >= 0.5 ? share : 0;
    };
    // Lines that have only moved to another level are found in long stretches too.
    const same = commonPairs(
      olds.map((at) => a.plain[at].trim()),
      news.map((at) => b.plain[at].trim()),
    );
    const pairs = same.map(([old, now]): Pair => [olds[old], news[now]]);
    eachGap(same, [olds.length, news.length], (i, iEnd, j, jEnd) => {
      const [own, others] = [olds.slice(i, iEnd), news.slice(j, jEnd)];
      const found =
        own.length === others.length
          ? own.map((old, at): Pair => [old, others[at]])
          : alikePairs(own, others, likeness);
      for (const pair of found) pairs.push(pair);
    });
    return pairs.sort((x, y) => x[0] - y[0]);
  }

  private byWords(whole: Stretch): void {
    const { oldStart, oldEnd, start, end } = whole;
    if (oldStart === oldEnd || start === end) return void this.stretches.push(whole);
    const a = new Pieces(tokensOf(this.old.slice(oldStart, oldEnd)), oldStart, this.sides);
    const b = new Pieces(tokensOf(this.now.slice(start, end)), start, this.sides);
    const pairs = withoutStragglers(commonPairs(a.plain, b.plain), a.plain, b.plain.length);
    this.tell(a, b, pairs);
    eachGap(pairs, [a.plain.length, b.plain.length], (...gap) => this.stretches.push(stretchOf(a, b, ...gap)));
  }

  private tell(a: Pieces, b: Pieces, pairs: readonly Pair[]): void {
    const { onSame } = this.sides;
    for (const [old, now] of onSame ? pairs : [])
      if (a.plain[old].includes('#>')) onSame!(stretchOf(a, b, old, old + 1, now, now + 1));
  }
}

/** A space or a comma that two rewritten phrases share by chance does not make them two edits. */
function withoutStragglers(pairs: readonly Pair[], tokens: readonly string[], newLength: number): Pair[] {
  const kept: Pair[] = [];
  for (let first = 0, last = 0; first < pairs.length; first = ++last) {
    while (pairs[last + 1]?.[0] === pairs[last][0] + 1 && pairs[last + 1][1] === pairs[last][1] + 1) last++;
    const isAtEdge =
      pairs[first][0] + pairs[first][1] === 0 ||
      (pairs[last][0] === tokens.length - 1 && pairs[last][1] === newLength - 1);
    const isStraggler = last - first < 2 && !WORDY.test(tokens[pairs[first][0]] + tokens[pairs[last][0]]);
    if (isAtEdge || !isStraggler) for (let at = first; at <= last; at++) kept.push(pairs[at]);
  }
  return kept;
}

/** A comma that ends a line goes with the line that was put after it. */
function withPunctuationJoined(stretches: readonly Stretch[], old: string, now: string): Stretch[] {
  const isMark = ({ oldStart, oldEnd, start, end }: Stretch): boolean =>
    /^[,;]$/.test(old.slice(oldStart, oldEnd) + now.slice(start, end));
  const joined: Stretch[] = [];
  for (const stretch of stretches) {
    const last = joined.at(-1);
    if (last && stretch.start - last.end === 1 && now[last.end] === '\n' && isMark(last))
      Object.assign(last, { oldEnd: stretch.oldEnd, end: stretch.end });
    else joined.push(stretch);
  }
  return joined;
}

/** In the order in which they stand. */
export function differingStretches(old: string, now: string, sides: Sides = { plain: (text) => text }): Stretch[] {
  // The first and the last line are compared like any other: without a string's quotes, and with a line break.
  const quote = Number([old, now].every((text) => text.length > 1 && text[0] === '"' && text.endsWith('"')));
  const [a, b] = [old, now].map((text) => `${text.slice(quote, text.length - quote)}\n`);
  const inWhole = ({ oldStart, oldEnd, start, end }: Stretch): Stretch => {
    // Lines that come or go at the very end take the line break before them, and not the added one after them.
    const by = quote - Number(oldEnd === a.length || end === b.length);
    return { oldStart: oldStart + by, oldEnd: oldEnd + by, start: start + by, end: end + by };
  };
  const onSame: Sides['onSame'] = (same) =>
    sides.onSame!({
      ...{ oldStart: same.oldStart + quote, oldEnd: Math.min(same.oldEnd, a.length - 1) + quote },
      ...{ start: same.start + quote, end: Math.min(same.end, b.length - 1) + quote },
    });
  const comparison = new TextComparison(a, b, { ...sides, onSame: sides.onSame && onSame });
  comparison.byLines();
  return withPunctuationJoined(comparison.stretches.map(inWhole), old, now);
}

/** Whether two texts have the same lines in another order. The first line opens a string, and the last closes it. */
export function areLinesReordered(old: string, now: string): boolean {
  if (old.length !== now.length || !old.includes('\n')) return false;
  const sorted = (text: string): string =>
    text
      .replace(/^"([^]*)"$/, '$1')
      .split('\n')
      .sort()
      .join('\n');
  return sorted(old) === sorted(now);
}

/** The words that differ, without those that both values start and end with. */
export function replacementIn(before: string, after: string): [string, string] {
  const [a, b] = [before, after].map((text) => text.split(/\b/));
  let [head, tail] = [0, 0];
  while (head < Math.min(a.length, b.length) && a[head] === b[head]) head++;
  while (head + tail < Math.min(a.length, b.length) && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  return [a.slice(head, a.length - tail).join(''), b.slice(head, b.length - tail).join('')];
}
