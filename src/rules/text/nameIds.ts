import { check, checkNoMore } from '../../platform/support/check.js';
import { quote } from '../../platform/support/describe.js';
import { sieveError } from '../../platform/support/errors.js';
import { isObject, isPlainObject, typeName } from '../../platform/support/kinds.js';
import { escapeRegExp } from '../../platform/support/text.js';
import { type Detector, eachMatch, type Label } from '../detector.js';
import { makeRule, type Rule } from '../rule.js';

type Id = string | { toHexString(): string };

/** A shorter id may stand inside a longer word by chance, as `u1` does in `u10`. */
const UNMISTAKABLE = 16;

function textOf(id: unknown): string | undefined {
  if (typeof id === 'string') return id === '' ? undefined : id;
  return isObject(id) && 'toHexString' in id && typeof id.toHexString === 'function'
    ? (id as Exclude<Id, string>).toHexString()
    : undefined;
}

function idOf(name: string, value: unknown): string {
  const record = (isObject(value) ? value : {}) as { id?: unknown; _id?: unknown };
  const id = textOf(value) ?? textOf(record.id) ?? textOf(record._id);
  if (id !== undefined) return id;
  const given = record.id ?? record._id ?? value;
  const advice =
    typeof given === 'number' || typeof given === 'bigint'
      ? 'Any count could equal a number. Use mask(selector, { as, numbered: true }) for it.'
      : 'Pass a non-empty string, an ObjectId, or a record that has one as its id or _id.';
  throw sieveError(
    `nameIds() got ${given === '' ? 'an empty string' : `a value of type ${typeName(given)}`} as the id of ${quote(name)}. ${advice}`,
  );
}

function patternFor(id: string): string {
  const [before, after] = id.length < UNMISTAKABLE ? [/^[\p{L}\p{N}]/u.test(id), /[\p{L}\p{N}]$/u.test(id)] : [];
  return `${before ? '(?<![\\p{L}\\p{N}])' : ''}${escapeRegExp(id)}${after ? '(?![\\p{L}\\p{N}])' : ''}`;
}

/**
 * Prints each id as its name, wherever `scrub` reaches. Unlike a number, a name says which record a link leads to.
 *
 * @example nameIds({ carol, ticket })
 */
export function nameIds(
  ids: Readonly<Record<string, Id | { readonly id: Id | undefined | null } | { readonly _id: Id | undefined | null }>>,
  ...extra: never[]
): Rule {
  check('nameIds', 'its ids', ids, {
    wanted: 'an object of ids by their names, as in nameIds({ carol, ticket })',
    accepts: isPlainObject,
  });
  checkNoMore('nameIds', extra, 'Pass all ids in one object.');
  const labels = new Map<string, Label>();
  for (const [name, value] of Object.entries(ids)) {
    const id = idOf(name, value);
    const twin = labels.get(id);
    if (twin)
      throw sieveError(`nameIds() got the same id for ${quote(twin.name)} and ${quote(name)}. Give each id one name.`);
    labels.set(id, { name });
  }
  const longestFirst = [...labels.keys()].sort((a, b) => b.length - a.length);
  const pattern = new RegExp(longestFirst.map(patternFor).join('|'), 'gu');
  const detector: Detector = {
    minLength: longestFirst.at(-1)?.length ?? Infinity,
    searchesDecoded: true,
    find: (text, report) =>
      eachMatch(pattern, text, ({ 0: id, index }) => report(index, index + id.length, labels.get(id)!)),
  };
  // An id may be a secret, so messages never quote one.
  return makeRule(`nameIds({ ${Object.keys(ids).join(', ')} })`, { kind: 'scrub', detector });
}
