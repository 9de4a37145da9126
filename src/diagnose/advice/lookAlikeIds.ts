// Now and then a random token looks like an id with a prefix, so the set of rules masks it in one run and not in the
// others. Advice needs the token itself. The runs' shapes go in, and come out with such masks undone.
import { isObject } from '../../platform/support/kinds.js';
import { type GuessedIds, type Shape, TOKEN } from './shape.js';

interface Run {
  readonly shape: Shape;
  readonly ids?: GuessedIds;
}

/** A column is a path in which items and masked keys are not told apart. */
function mapTexts(shape: Shape, change: (text: string, column: string) => string, column = ''): Shape {
  if (typeof shape === 'string') return change(shape, column);
  if (!isObject(shape)) return shape;
  if ('leaf' in shape) return { ...shape, text: change(shape.text, column) };
  if ('parts' in shape) return shape;
  const nameOf = (key: Shape | undefined): string => (typeof key === 'string' && !key.match(TOKEN) ? key : '');
  return {
    ...shape,
    items: shape.items.map((item, at) => mapTexts(item, change, `${column}.${nameOf(shape.keys[at])}`)),
  };
}

function countsIn({ shape, ids = {} }: Run): Map<string, number> {
  const counts = new Map<string, number>();
  mapTexts(shape, (text, column) => {
    for (const token of text.match(TOKEN) ?? []) if (token in ids) counts.set(column, (counts.get(column) ?? 0) + 1);
    return text;
  });
  return counts;
}

export function withoutChanceMasks(runs: readonly Run[]): Shape[] {
  if (runs.every(({ ids = {} }) => Object.keys(ids).length === 0)) return runs.map(({ shape }) => shape);
  const counts = runs.map(countsIn);
  const isChance = (column: string): boolean => counts.some((own) => own.get(column) !== counts[0].get(column));
  return runs.map(({ shape, ids = {} }) =>
    mapTexts(shape, (text, column) => (isChance(column) ? text.replace(TOKEN, (token) => ids[token] ?? token) : text)),
  );
}
