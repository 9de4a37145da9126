// Pairs the items of a collection across runs, though they may be shuffled and have noise in them.
import { areSameItems } from '../../platform/support/lists.js';
import { compareText } from '../../platform/support/text.js';
import type { Sample } from './samples.js';
import { common, wordsIn } from './words.js';

export interface Alignment {
  /** Each row is one item, as each run has it. */
  readonly rows: Sample[][];
  readonly isShuffled: boolean;
}

/** An item's texts by their path inside it, so that one path across all items is a column. */
function cellsOf(sample: Sample, path = '', cells = new Map<string, string>()): Map<string, string> {
  cells.set(path, [cells.get(path) ?? [], sample.text].flat().sort().join('\0'));
  if (sample.key) cellsOf(sample.key, `${path} key`, cells);
  for (const child of sample.children ?? [])
    cellsOf(child, path + (child.segment?.replace(/^\[\d+\]$/, '[]') ?? '[]'), cells);
  return cells;
}

function areAlike(runs: readonly (readonly string[])[]): boolean {
  return runs.every((texts) => areSameItems(texts, runs[0]));
}

function transposed<T>(lists: readonly (readonly T[])[]): T[][] {
  return lists[0].map((_, at) => lists.map((list) => list[at]));
}

/** A column with only the words that every run has in it. Numbers are left out, since small ones recur by chance. */
function skeletonOf(column: readonly string[][]): string[][] {
  const steady = new Set(common(column.map((texts) => texts.flatMap((text) => wordsIn(text)))));
  return column.map((texts) =>
    texts.map((text) =>
      wordsIn(text)
        .filter((word) => steady.has(word) && !/^[\d.]+[a-z]{0,2}$/.test(word))
        .join(' '),
    ),
  );
}

/** `undefined` if the runs' items cannot be paired. Each run has the same number of them. */
export function align(runs: readonly (readonly Sample[])[], isSorted: boolean): Alignment | undefined {
  const cells = runs.map((items) => items.map((item) => cellsOf(item)));
  const paths = new Set(cells.flat().flatMap((own) => [...own.keys()]));
  const inAnyOrder = (column: readonly string[][]): boolean => areAlike(column.map((texts) => texts.toSorted()));
  const columns = [...paths]
    .map((path) => cells.map((items) => items.map((own) => own.get(path) ?? '')))
    .map((column) => (inAnyOrder(column) ? column : skeletonOf(column)))
    .filter(inAnyOrder);
  const keysBy = (chosen: readonly string[][][]): string[][] =>
    runs.map((items, run) => items.map((_, at) => chosen.map((column) => column[run][at]).join('\x01')));
  const inPlace = columns.filter(areAlike);
  // Where what stays in place tells all the items apart, anything else has only moved from row to row.
  if (inPlace.length === columns.length || new Set(keysBy(inPlace)[0]).size === runs[0].length)
    return { rows: transposed(runs), isShuffled: false };
  const keys = keysBy(columns);
  if (!inAnyOrder(keys)) return undefined;
  const sorted = runs.map((items, run) =>
    [...items.keys()].sort((a, b) => compareText(keys[run][a], keys[run][b])).map((at) => items[at]),
  );
  return { rows: transposed(sorted), isShuffled: !isSorted };
}
