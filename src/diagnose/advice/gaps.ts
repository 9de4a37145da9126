// One text from each run goes in, and the stretches in which they differ come out.
import { jestDiff } from '../../platform/host/libraries/index.js';
import { lazy } from '../../platform/support/shared.js';

/** A stretch that varies: its start and end in each run's text. */
export type Gap = readonly (readonly [number, number])[];

const tokenPattern = lazy(() => /[\p{L}\p{N}]+|[^]/gu);
/** Random text has these at the same place now and then, so they do not keep two gaps apart. */
const JOINT = /^[-_.+/]*$/;

/** The time to align tokens grows with the square of their number. */
const MOST_TOKENS = 3000;
/** No generator makes these, so texts that have as many of them can be compared piece by piece. */
const PIECE = /[^\s"'`,;&?()<>[\]{}]+|[^]/g;

/** For each token of the first text, where it starts in the second, or -1 if it is not there. */
function placesIn(first: readonly string[], second: readonly string[]): number[] {
  const places: number[] = [];
  let at = 0;
  // Each token gets a prefix, so that the diff library never takes one for an empty line.
  const signed = (tokens: readonly string[]): string[] => tokens.map((token) => `>${token}`);
  for (const { 0: change, 1: token } of jestDiff().diffLinesRaw(signed(first), signed(second))) {
    if (change <= 0) places.push(change === 0 ? at : -1);
    if (change >= 0) at += token.length - 1;
  }
  return places;
}

function placesInStep(first: readonly string[], second: readonly string[]): number[] {
  let at = 0;
  return second.map((token, index) => ((at += token.length), token === first[index] ? at - token.length : -1));
}

function rawGaps(texts: readonly string[]): Gap[] {
  const tokens = texts.map((text): string[] => text.match(tokenPattern()) ?? []);
  if (tokens.some(({ length }) => length > MOST_TOKENS)) return [texts.map(({ length }) => [0, length])];
  const isInStep = tokens.every((own) => own.length === tokens[0].length && own.length <= 3);
  const places = tokens.map((own) => (isInStep || own === tokens[0] ? placesInStep : placesIn)(tokens[0], own));
  const gaps: Gap[] = [];
  let ends = texts.map(() => 0);
  const reach = (starts: number[], length: number): void => {
    const last = gaps.at(-1);
    const joins = last !== undefined && JOINT.test(texts[0].slice(last[0][1], ends[0]));
    if (starts.some((start, run) => start > ends[run]))
      gaps[gaps.length - Number(joins)] = starts.map((start, run) => [joins ? last[run][0] : ends[run], start]);
    ends = starts.map((start) => start + length);
  };
  tokens[0].forEach((token, index) => {
    const starts = places.map((own) => own[index]);
    if (!starts.includes(-1)) reach(starts, token.length);
  });
  reach(
    texts.map(({ length }) => length),
    0,
  );
  return gaps;
}

/** Fits a gap to the number in it: `31ms` varies in its digits alone, and `0.25` as a whole. */
function fitted(gap: Gap, texts: readonly string[]): Gap {
  const parts = gap.map(([start, end], run) => /^(\p{L}*)\d+(?:\.\d+)?(\p{L}*)$/u.exec(texts[run].slice(start, end)));
  const [, before, after] = parts[0] ?? [];
  if (!parts.every((part) => part && part[1] === before && part[2] === after)) return gap;
  return gap.map(([from, to], run) => {
    const [text, start, end] = [texts[run], from + before.length, to - after.length];
    const whole = /(?<![\d.])\d{1,20}\.$/.exec(text.slice(Math.max(0, start - 22), start))?.[0] ?? '';
    const fraction = /^\.\d{1,20}(?![\d]|\.\d)/.exec(text.slice(end, end + 23))?.[0] ?? '';
    const isVersion = /^\.\d/.test(text.slice(end)) && (whole !== '' || text[start - 1] === '.');
    return isVersion || text.slice(start, end).includes('.')
      ? [start, end]
      : [start - whole.length, end + fraction.length];
  });
}

/** A minus belongs to its number, unless it joins that to a word. */
function withSign(gap: Gap, texts: readonly string[]): Gap {
  const isNumber = gap.every(([start, end], run) => /^-?[\d.]+$/.test(texts[run].slice(start, end)));
  const hasSign = (start: number, run: number): boolean =>
    texts[run][start - 1] === '-' && !/[\w-]/.test(texts[run][start - 2] ?? '');
  return isNumber ? gap.map(([start, end], run) => [start - Number(hasSign(start, run)), end]) : gap;
}

function gapsByPieces(texts: readonly string[]): Gap[] {
  const pieces = texts.map((text): string[] => text.match(PIECE) ?? []);
  if (pieces.some(({ length }) => length !== pieces[0].length)) return rawGaps(texts);
  const [gaps, starts]: [Gap[], number[]] = [[], texts.map(() => 0)];
  pieces[0].forEach((piece, at) => {
    const own = pieces.some((run) => run[at] !== piece) ? rawGaps(pieces.map((run) => run[at])) : [];
    for (const gap of own) gaps.push(gap.map(([start, end], run) => [starts[run] + start, starts[run] + end]));
    for (let run = 0; run < starts.length; run++) starts[run] += pieces[run][at].length;
  });
  return gaps;
}

export function gapsIn(texts: readonly string[]): Gap[] {
  return gapsByPieces(texts).map((gap) => withSign(fitted(gap, texts), texts));
}

export function valuesOf(gap: Gap, texts: readonly string[]): string[] {
  return gap.map(([start, end], run) => texts[run].slice(start, end));
}
