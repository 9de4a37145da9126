// One text from each run goes in. If they have the same parts in another order, out comes how to part them, with the
// texts in one order, so that any other noise in them can be found.
import { countsOf } from '../../platform/support/lists.js';
import { skeletonOf, sortedIndexes } from './align.js';
import { literal } from './forms.js';
import { haveSameItems } from './words.js';

export interface Shuffle {
  /** The options for `unorderedText`. */
  readonly split: string | RegExp;
  readonly only: RegExp | undefined;
  readonly texts: readonly string[];
}

const startOf = (line: string): string => /^\s*(?:[\p{L}_]+|[^\p{L}\p{N}\s]+)/u.exec(line)?.[0] ?? '';
const MOST_MARKS = 4;

/** Blocks of lines that each start with the same word. A footer starts a part of its own too. */
function blockSplits(texts: readonly string[]): RegExp[] {
  const all = texts.map((text) => text.split(/\r?\n/));
  const counts = countsOf(all[0].map(startOf));
  const marks = [...counts].filter(([mark, count]) => mark !== '' && count > 1 && count < all[0].length - 1);
  const isFixed = (back: number): boolean =>
    all.every((lines) => startOf(lines.at(back) ?? '') === startOf(all[0].at(back)!));
  const tail = [-1, -2, -3, -4]
    .filter((back) => all[0].length > -back && isFixed(back))
    .map((back) => startOf(all[0].at(back)!));
  const footer = tail.findLast((mark) => mark !== '' && counts.get(mark) === 1);
  return marks
    .slice(0, MOST_MARKS)
    .flatMap(([mark]) =>
      [[mark], ...(footer ? [[mark, footer]] : [])].map(
        (own) => new RegExp(`\\n(?=${own.map((text) => literal(text)).join('|')})`),
      ),
    );
}

function sharedStart(parts: readonly string[]): string {
  let [start] = parts;
  for (const part of parts) while (!part.startsWith(start)) start = start.slice(0, Math.min(start.length, 60) - 1);
  // Up to the end of a word, and only the first, which is surest to be no accident.
  return /^\s*(?:[\p{L}_]+(?=[^\p{L}_])[^\p{L}\p{N}\n\uFFFC]?|[^\p{L}\p{N}\s\uFFFC]+ ?)/u.exec(start)?.[0] ?? '';
}

/** Matches the parts that move, and not a header or a footer. */
function onlyFor(parts: readonly string[], keys: readonly (readonly string[])[]): RegExp | undefined {
  const stays = (at: number): boolean => keys.every((own) => own[at] === keys[0][at]);
  const [first, last] = [keys[0].findIndex((_, at) => !stays(at)), keys[0].findLastIndex((_, at) => !stays(at))];
  const moving = parts.filter((_, at) => at >= first && at <= last && !stays(at));
  const fixed = parts.filter((part, at) => stays(at) && (part !== '' || at < parts.length - 1));
  const start = sharedStart(moving);
  if (start !== '') return fixed.every((part) => part.startsWith(start)) ? undefined : new RegExp(`^${literal(start)}`);
  // Among many parts, a few in the middle stay by chance.
  const edges = parts.filter((part, at) => (at < first || at > last) && (part !== '' || at < parts.length - 1));
  const starts = [
    ...new Set(
      edges.map((part) =>
        part === '' ? '$' : literal(/^\s*\S{1,20}/.exec(part)?.[0].replace(/[\d\uFFFC].*/, '') ?? ''),
      ),
    ),
  ];
  const only = new RegExp(`^(?!${starts.join('|')})`);
  return starts.length > 0 && moving.every((part) => only.test(part)) ? only : undefined;
}

function shuffleBy(split: string | RegExp, texts: readonly string[]): Shuffle | undefined {
  const runs = texts.map((text) => text.replaceAll('\r\n', '\n').split(split));
  if (runs[0].length < 2 || runs.some(({ length }) => length !== runs[0].length)) return undefined;
  // A line break at the very end belongs to no part.
  const plain = runs.map((parts) =>
    parts.map((part, at) => (at === parts.length - 1 ? part.replace(/\n$/, '') : part)),
  );
  const keys = haveSameItems(plain) ? plain : skeletonOf(plain);
  if (keys.every((own) => own.every((key, at) => key === keys[0][at])) || !haveSameItems(keys)) return undefined;
  const joint = typeof split === 'string' ? split : '\n';
  const sorted = plain.map((parts, run) =>
    sortedIndexes(keys[run])
      .map((at) => parts[at])
      .join(joint),
  );
  return { split, only: onlyFor(runs[0], keys), texts: sorted };
}

/** The largest parts are tried first: sorting the lines of blocks would lose which block a line is in. */
export function shuffleIn(texts: readonly string[]): Shuffle | undefined {
  const lines = texts[0].includes('\n') ? shuffleBy('\n', texts) : undefined;
  const splits = lines ? ['\n\n', /\n(?=\S)/, ...blockSplits(texts)] : [', ', '; ', ',', ';', '&', ' | ', ' '];
  for (const split of splits) {
    const shuffle = texts[0].length > 1e5 && !lines && split === ' ' ? undefined : shuffleBy(split, texts);
    const isCoarser = !lines || texts[0].split(split).length < texts[0].replace(/\n$/, '').split('\n').length;
    if (shuffle && isCoarser) return shuffle;
  }
  return lines;
}
