// A change goes in, and what a reviewer is told of it comes out, as plain text that each output dresses in its own way.
import { cached } from '../../platform/support/shared.js';
import type { Change, Edit, Warning } from '../../snapshots/changes/edit.js';
import type { Compared } from './compared.js';

export const WARNING_WORDS: Readonly<Record<Warning, string>> = {
  masked: 'a value became a placeholder, so it is no longer checked',
  unmasked: 'a placeholder became a value',
  emptied: 'a value became empty, invalid or an error',
  secret: 'a new value may be a secret, and is not shown',
  deleted: 'a snapshot is gone',
};

/** One line about a change's values. `~` has the old value and the new, and `=` is a remark. */
export interface Row {
  readonly sign: '-' | '+' | '~' | '=';
  readonly text: string;
  /** In how many places, if the change has other values too. */
  readonly count?: number;
}

export interface Description {
  /** What has changed: a member, or some words. */
  readonly subject: string;
  readonly rows: readonly Row[];
  /** How many more values it has. */
  readonly moreValues: number;
  readonly places: readonly { readonly where: string; readonly test: string; readonly path: string }[];
  readonly morePlaces: number;
}

const [MOST_VALUES, MOST_PLACES, MOST_LINES] = [4, 3, 6];

const oneLine = (text: string): string => text.replace(/\s*\n\s*/g, ' ');

function cut(text: string, width: number, from = 0): string {
  const [start, end] = [from, from + width].map((at) => at + Number(/[\udc00-\udfff]/.test(text[at] ?? '')));
  return `${start > 0 ? '…' : ''}${text.slice(start, end)}${end < text.length ? '…' : ''}`;
}

/** Two values that are too long are cut around their first difference. */
function cutAlike(a: string, b: string, width: number): [string, string] {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const from = Math.max(a.length, b.length) > width && same > width / 2 ? same - (width >> 2) : 0;
  return [cut(a, width, from), cut(b, width, from)];
}

function linesOf(sign: Row['sign'], text: string, width: number): Row[] {
  const lines = text.replace(/\n$/, '').split('\n');
  const margin = Math.min(...lines.slice(0, 1000).map((line) => (line.trim() === '' ? 99 : line.search(/\S/))));
  const shown = width === Infinity || lines.length <= MOST_LINES + 1 ? lines : lines.slice(0, MOST_LINES);
  const rows = shown.map((line) => ({ sign, text: cut(line.slice(margin), width) }));
  return shown === lines ? rows : [...rows, { sign, text: `… and ${lines.length - shown.length} more lines` }];
}

function wordRows({ before, after, words }: Edit, width: number): Row[] {
  const [isOldLines, isNewLines] = [before!, after!].map((text) => text.trim() !== '' && text.includes('\n'));
  if (isOldLines || isNewLines)
    return [
      ...(before!.trim() ? linesOf('-', before!, width) : []),
      ...(after!.trim() ? linesOf('+', after!, width) : []),
    ];
  if (words!.context[0] === words!.context[1])
    return [{ sign: '=', text: `white space at ${cut(words!.context[1] || 'an empty line', width)}` }];
  const [old, now] = cutAlike(...words!.context, width);
  return [
    { sign: '-', text: old },
    { sign: '+', text: now },
  ];
}

function rowsOf(edit: Edit, width: number, isOnly: boolean): Row[] {
  const { kind, before, after, note } = edit;
  if (edit.words) return wordRows(edit, width);
  if (kind === 'new' || kind === 'deleted')
    return width === Infinity || isOnly ? linesOf(after ? '+' : '-', (after ?? before)!, width) : [];
  if (note !== undefined && (kind !== 'reformatted' || after === null)) return [{ sign: '=', text: note }];
  if (before === null || after === null) {
    const [sign, text] = after === null ? (['-', before!] as const) : (['+', after] as const);
    return width === Infinity || (isOnly && oneLine(text).length > width)
      ? linesOf(sign, text, width)
      : [{ sign, text: cut(oneLine(text), width) }];
  }
  const [old, now] = [before, after].map((text) => oneLine(text).trim());
  const remark: Row[] = note === undefined ? [] : [{ sign: '=', text: note }];
  if (old.length + now.length < Math.min(width, 70)) return [...remark, { sign: '~', text: `${old} → ${now}` }];
  return [...remark, ...cutAlike(old, now, width).map((text, at): Row => ({ sign: at === 0 ? '-' : '+', text }))];
}

function subjectOf(change: Change, compared: Compared, valueCount: number): string {
  const [{ edit }] = change.places;
  if (change.kind === 'reformatted') return '';
  const member =
    compared.memberOf(change) +
    (/renamed|moved/.test(change.kind) && change.places.some((place) => place.edit.member !== edit.member)
      ? ', and others'
      : '');
  if (edit.words === undefined)
    return edit.topic.startsWith('item ') && /added|removed|changed/.test(change.kind) && member[0] !== '<'
      ? `an item of ${member}`
      : member;
  const isOneReplacement = change.places.every((place) => place.edit.topic === edit.topic);
  const [before, after] = [edit.before!, edit.after!].map((text) => cut(oneLine(text).trim(), 32));
  if (!isOneReplacement) return `text, in ${valueCount} ways`;
  if (before === after) return 'white space in text';
  if (before !== '' && after !== '') return `text: ${before} → ${after}`;
  return before === '' ? `text: + ${after}` : `text: - ${before}`;
}

/** @param width of a value, or `Infinity` for every value in full and every place */
export function describe(change: Change, compared: Compared, width: number): Description {
  const isFull = width === Infinity;
  const byValue = new Map<string, Edit[]>();
  for (const { edit } of change.places) {
    const value = edit.words ? edit.topic : (edit.note ?? `${edit.before}\0${edit.after}`);
    cached(byValue, value, () => []).push(edit);
  }
  // If some must be left out, the rarest is still shown, since that is where a mistake hides.
  const values = [...byValue.values()].sort((a, b) => b.length - a.length);
  const shown = isFull || values.length <= MOST_VALUES ? values : [...values.slice(0, MOST_VALUES - 1), values.at(-1)!];
  const rows = shown.flatMap((edits) => {
    const own = rowsOf(edits[0], width, values.length === 1);
    return own.map((row, at) =>
      at === own.length - 1 && values.length > 1 && values[0].length > 1 ? { ...row, count: edits.length } : row,
    );
  });
  const all = change.places.slice(0, isFull ? undefined : MOST_PLACES + 1);
  const places = (all.length < change.places.length ? all.slice(0, MOST_PLACES) : all).map((place) => {
    const { file, line, test, path } = compared.locate(place);
    return { where: `${file}:${line}`, test: oneLine(test), path: path === '$' ? '' : path };
  });
  const moreValues = rows.length === 0 ? 0 : values.length - shown.length;
  return {
    subject: oneLine(subjectOf(change, compared, values.length)),
    rows,
    moreValues,
    places,
    morePlaces: change.places.length - places.length,
  };
}
