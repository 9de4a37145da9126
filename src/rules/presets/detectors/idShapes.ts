import { type Detector, eachMatch, findsAny, type Label } from '../../detector.js';
import { holdsUuid } from './uuids.js';

export const ID_LABEL: Label = { name: 'id', numbered: true };

/** An ObjectId or a ULID, but not a piece of a hash or of any other longer word. */
const FIXED_LENGTH = /(?:[\da-f]{24}|[0-7][\dA-HJKMNP-TV-Z]{25})(?![\da-zA-Z])/y;
const SHORTEST_FIXED = 24;
/** React counts in base 32. Between colons, three letters or more with no digit are a word, as in `:rocket:`. */
const REACT_ID =
  /«[rR][\da-v]+(?:H[\da-v]+)?»|(?<![\da-zA-Z])(?:_[rR]_[\da-v]+(?:H[\da-v]+)?_|:(?:r(?:[a-v]{1,2}|(?=[a-v]{0,8}\d)[\da-v]{1,9})|R[\da-v]+(?:H[\da-v]+)?):)/g;

/** A table, since comparing random characters with ranges defeats the processor's branch prediction. */
const ALPHANUMERIC = new Uint8Array(128).fill(1, 48, 58).fill(1, 65, 91).fill(1, 97, 123);

export function isAlphanumeric(code: number): boolean {
  return code < 128 && ALPHANUMERIC[code] === 1;
}

/** A RegExp would be tried at every letter of a text. This skips ahead to where an id could be. */
export const fixedLengthIds: Detector = {
  minLength: SHORTEST_FIXED,
  find(text, report) {
    // `start` is always at the beginning of a word, or of the text.
    for (let start = 0; start + SHORTEST_FIXED <= text.length;) {
      let at = start + SHORTEST_FIXED - 1;
      while (at >= start && isAlphanumeric(text.charCodeAt(at))) at--;
      if (at < start) {
        FIXED_LENGTH.lastIndex = start;
        if (FIXED_LENGTH.test(text)) report(start, FIXED_LENGTH.lastIndex, ID_LABEL);
        for (at = start + SHORTEST_FIXED; at < text.length && isAlphanumeric(text.charCodeAt(at));) at++;
      }
      start = at + 1;
    }
  },
};

/** Three letters could be an id from the 321st on, so only real words and well-known names are spared. */
const SHORT_WORDS =
  /^(?:ra[dgmnpt]|rbs|rds|re[cdfglmnpqstv]|rfc|rgb|ri[bdgmp]|ro[bdmt]|rpc|rpm|rs[as]|rtl|ru[bgmnt])$/i;
const LONG_WORD = /^(?:[rR][aeiou]{1,2}(?:[^aeiou\d]{1,3}[aeiou]{1,2})+[a-v]{0,3}|R[aeiou]{1,2}[a-v]{2,3})\d*$/;

/** Whether what stands between two colons is a word, as in `AWS::Route53::RecordSet` and `:rds:`. */
function isWordAt(text: string, start: number, found: string): boolean {
  if (found[0] !== ':') return false;
  const name = found.slice(1, -1);
  const isScoped = text[start - 1] === ':' && text[start + found.length] === ':';
  return SHORT_WORDS.test(name) || LONG_WORD.test(name) || (isScoped && /^[rR][a-v]{2}/.test(name));
}

export const reactIds: Detector = {
  minLength: ':r0:'.length,
  clue: ['«_:', 'rR'],
  find: (text, report) =>
    eachMatch(REACT_ID, text, ({ 0: found, index }) => {
      if (!isWordAt(text, index, found)) report(index, index + found.length, ID_LABEL);
    }),
};

const HASH = /^(?:[\da-f]{32}|[\da-f]{40})$/i;
/** Parts such as `post`, `2024`, `s3` and `4o`, all in one case style, joined by `-` or `_`. */
const SLUGS = ['[a-z]+', '[A-Z]+', '[A-Z][a-z]+'].map((word) => {
  const part = `(?:${word}\\d{0,2}|\\d+${word === '[a-z]+' ? '[a-z]?' : ''})`;
  return new RegExp(`^${part}(?:(?:-|_|--|__)${part})+$`);
});
const CAMEL_CASE = /^[A-Za-z][a-z]{2,}(?:[A-Z][a-z]{2,}){1,3}$/;
const UNSPEAKABLE = /[^aeiouy]{5}/i;

export function isSlug(text: string): boolean {
  return SLUGS.some((slug) => slug.test(text));
}

/** Text that a person wrote. Kept narrow: whatever passes is a random id that would be missed. */
export function isWords(text: string): boolean {
  return isSlug(text) || (CAMEL_CASE.test(text) && !UNSPEAKABLE.test(text));
}

/** Span ids and snowflakes. */
export const NUMERIC_ID = /^(?:[\da-f]{16}|\d{17,20})$/;

/** Of a value under an id-like name that is shaped as a generator's id, the part that would be random. */
export function randomPartOf(value: unknown): string | undefined {
  if (typeof value !== 'string' || value.length < 16 || value.length > 48 || holdsUuid(value)) return undefined;
  if (NUMERIC_ID.test(value)) return value;
  // The text detector leaves a prefix such as `user_` in sight.
  if (findsAny(fixedLengthIds, value)) return undefined;
  const part = /^(?:[a-z]{2,10}_){1,2}([\da-zA-Z]{14,})$/.exec(value)?.[1] ?? /^[\w-]{20,36}$/.exec(value)?.[0];
  return part === undefined || HASH.test(part) ? undefined : part;
}

/** Whether a value under an id-like name came from a generator such as nanoid or cuid. */
export function isRandomId(value: unknown): boolean {
  const part = randomPartOf(value);
  return part !== undefined && !isWords(part) && !isWords(value as string);
}
