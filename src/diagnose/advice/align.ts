// Pairs the items of a collection across runs, though they may be shuffled and have noise in them.
import { areSameItems } from '../../platform/support/lists.js';
import { cached } from '../../platform/support/shared.js';
import { compareText } from '../../platform/support/text.js';
import { isNamed, type Sample } from './samples.js';
import { haveSameItems, wordsIn } from './words.js';

export interface Alignment {
  /** Each row is one item, as each run has it. */
  readonly rows: Sample[][];
  readonly isShuffled: boolean;
}

/** For each run, a text of each item. */
type Column = string[][];

/** The items' texts by their path inside the item. */
function columnsOf(runs: readonly (readonly Sample[])[]): Column[] {
  const columns = new Map<string, (string | string[])[][]>();
  const empty = (): string[][] => runs.map(({ length }) => new Array<string>(length).fill(''));
  runs.forEach((items, run) =>
    items.forEach((item, at) => {
      const add = (sample: Sample, path: string): void => {
        const cells = cached(columns, path, empty)[run];
        const cell = cells[at];
        if (typeof cell !== 'string') cell.push(sample.text);
        else cells[at] = cell === '' ? sample.text : [cell, sample.text];
        if (sample.key) add(sample.key, `${path} key`);
        for (const child of sample.children ?? []) add(child, `${path}.${isNamed(child) ? String(child.step) : ''}`);
      };
      add(item, '');
    }),
  );
  return [...columns.values()].map((column) =>
    column.map((cells) => cells.map((cell) => (typeof cell === 'string' ? cell : cell.sort().join('\0')))),
  );
}

function areAlike(column: Column): boolean {
  return column.every((texts) => areSameItems(texts, column[0]));
}

function transposed<T>(lists: readonly (readonly T[])[]): T[][] {
  return lists[0].map((_, at) => lists.map((list) => list[at]));
}

/** A column with only the words that every run has in it. Numbers are left out, since small ones recur by chance. */
export function skeletonOf(column: Column): Column {
  const words = column.map((texts) =>
    texts.map((text) => wordsIn(text).filter((word) => !/^[\d.]+(?:e-\d+)?[a-zµ]{0,2}$/.test(word))),
  );
  const known = words.map((own) => new Set(own.flat()));
  return words.map((own) => own.map((list) => list.filter((word) => known.every((set) => set.has(word))).join(' ')));
}

/** The indexes of some texts, in the order of the texts. */
export function sortedIndexes(texts: readonly string[]): number[] {
  return [...texts.keys()].sort((a, b) => compareText(texts[a], texts[b]));
}

/** `undefined` if the runs' items cannot be paired. Each run has the same number of them. */
export function align(runs: readonly (readonly Sample[])[], isSorted: boolean): Alignment | undefined {
  if (runs[0].length === 1) return { rows: transposed(runs), isShuffled: false };
  const all = columnsOf(runs);
  const keysBy = (chosen: readonly Column[]): Column =>
    runs.map((items, run) => items.map((_, at) => chosen.map((column) => column[run][at]).join('\x01')));
  // If the columns that keep their order already tell the items apart, the list is not shuffled. Only values moved.
  const tellsApart = (chosen: readonly Column[]): boolean => new Set(keysBy(chosen)[0]).size === runs[0].length;
  if (tellsApart(all.filter(areAlike))) return { rows: transposed(runs), isShuffled: false };
  const columns = all.map((column) => (haveSameItems(column) ? column : skeletonOf(column))).filter(haveSameItems);
  const inPlace = columns.filter(areAlike);
  if (inPlace.length === columns.length || tellsApart(inPlace)) return { rows: transposed(runs), isShuffled: false };
  const keys = keysBy(columns);
  if (!haveSameItems(keys)) return undefined;
  return {
    rows: transposed(runs.map((items, run) => sortedIndexes(keys[run]).map((at) => items[at]))),
    isShuffled: !isSorted,
  };
}
