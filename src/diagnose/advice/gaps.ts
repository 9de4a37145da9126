// One text from each run goes in, and the stretches in which they differ come out.
import { jestDiff } from '../../platform/host/libraries/index.js';
import { lazy } from '../../platform/support/shared.js';

/** A stretch that varies: its start and end in each run's text. */
export type Gap = readonly (readonly [number, number])[];

const tokenPattern = lazy(() => /[\p{L}\p{N}]+|[^]/gu);
/** Random text has these at the same place now and then, so they do not keep two gaps apart. */
const JOINT = /^[-_.+/,]*$/;

/** For each token of the first text, where it starts in the second, or -1 if it is not there. */
function placesIn(first: readonly string[], second: readonly string[]): number[] {
  const places: number[] = [];
  let at = 0;
  // With a sign in front, no token is taken for an empty line.
  const signed = (tokens: readonly string[]): string[] => tokens.map((token) => `>${token}`);
  for (const { 0: change, 1: token } of jestDiff().diffLinesRaw(signed(first), signed(second))) {
    if (change <= 0) places.push(change === 0 ? at : -1);
    if (change >= 0) at += token.length - 1;
  }
  return places;
}

function rawGaps(texts: readonly string[]): Gap[] {
  const tokens = texts.map((text): string[] => text.match(tokenPattern()) ?? []);
  const places = tokens.map((own) => placesIn(tokens[0], own));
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

export function gapsIn(texts: readonly string[]): Gap[] {
  return rawGaps(texts).map((gap) => fitted(gap, texts));
}

export function valuesOf(gap: Gap, texts: readonly string[]): string[] {
  return gap.map(([start, end], run) => texts[run].slice(start, end));
}
