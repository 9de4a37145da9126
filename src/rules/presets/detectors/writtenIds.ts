// Tells the ids that a person wrote from generated ones. A generator's id passes each test here about
// once in ten million, or less often.
import { execAt } from '../../../platform/support/text.js';
import { type Detector, eachMatch } from '../../detector.js';
import { ID_LABEL, isAlphanumeric, isSlug, NUMERIC_ID, randomPartOf } from './idShapes.js';
import { nameScore } from './letterPairs.js';
import type { UuidTraits } from './uuids.js';

/** From the RFCs and the best-known manuals. People change the last digits to make more. */
const TUTORIALS = (
  '550e8400-e29b-41d4 123e4567-e89b-[1-8]2d3 f47ac10b-58cc-4372 6ba7b81.-9dad-11d1 3fa85f64-5717-4562 f81d4fae-7dec-11d0 ' +
  '9b1deb4d-3b7d-4bad 1b9d6bcd-bbfd-4b2d a0eebc99-9c0b-4ef8 507f1f77bcf86cd7 507f191e810c1972 01ARZ3NDEKTSV4RR'
).split(' ');
const FROM_TUTORIALS = new RegExp(TUTORIALS.join('|'), 'iy');

/** A number for two characters, the same in either case. */
const headOf = (text: string, start: number): number =>
  ((text.charCodeAt(start) & 31) << 5) | (text.charCodeAt(start + 1) & 31);
const HEADS = new Uint8Array(1024);
for (const pattern of TUTORIALS) HEADS[headOf(pattern, 0)] = 1;

function isFromTutorial(text: string, start: number): boolean {
  return HEADS[headOf(text, start)] === 1 && execAt(FROM_TUTORIALS, text, start) !== null;
}

/** Whether most of the last `count` characters repeat or count on from the one before, or repeat a pattern. */
function isPatterned(text: string, count: number, needed: number): boolean {
  let misses = 0;
  for (let at = text.length - count; at < text.length && misses <= count - needed; at++) {
    const step = text.charCodeAt(at) - text.charCodeAt(at - 1);
    const wraps = text[at - 1] === '9' && (text[at] === '0' || text[at] === 'a');
    if (step !== 0 && step !== 1 && !wraps && text.indexOf(text.slice(at - 2, at + 1)) >= at - 2) misses++;
  }
  return misses <= count - needed;
}

function hasFewDigits(text: string, most: number): boolean {
  let seen = '';
  for (let at = 0; at < text.length && seen.length <= most; at++) if (!seen.includes(text[at])) seen += text[at];
  return seen.length <= most;
}

/** Leading zeros do not count: they are the time of a generator whose clock is faked. */
function hasLongRun(text: string): boolean {
  let start = 0;
  while (start < 12 && text[start] === '0') start++;
  for (let at = start + 1; at - start < 8; at++) {
    if (at >= text.length) return false;
    if (text.charCodeAt(at) !== text.charCodeAt(start)) start = at;
  }
  return true;
}

const BITS_IN_BYTE = new Uint8Array(256);
for (let byte = 1; byte < 256; byte++) BITS_IN_BYTE[byte] = BITS_IN_BYTE[byte >> 1] + (byte & 1);

/**
 * An echo is a digit that repeats the one before, counts on from it, or has followed it before. A long run takes seven
 * in a row and a pattern thirteen in all, so this clears nearly every random UUID without making a copy of it.
 */
function hasFewEchoes(text: string, start: number): boolean {
  // For each digit, a bit for each that has followed it.
  const followers = new Uint16Array(16);
  for (let digit = 0; digit < 16; digit++) followers[digit] = (3 << digit) | (digit === 9 ? 1 : 0);
  let echoes = 0;
  for (let at = start, last = -1, streak = 0; at < start + 36; at++) {
    const code = text.charCodeAt(at);
    if (code === 45) continue;
    const digit = (code & 15) + (code >> 6) * 9;
    if (last >= 0) {
      const echo = (followers[last] >> digit) & 1;
      followers[last] |= 1 << digit;
      echoes += echo;
      if ((streak = (streak + 1) * echo) >= 7) return false;
    }
    last = digit;
  }
  return echoes < 13;
}

/** Of the UUID at a position. One with many distinct digits and few steps is generated, whatever pattern it seems to have. */
export function isWrittenUuid(text: string, start: number, { digits: seen, steps }: UuidTraits): boolean {
  if (isFromTutorial(text, start)) return true;
  const distinct = BITS_IN_BYTE[seen & 255] + BITS_IN_BYTE[seen >> 8];
  if ((steps < 6 && distinct > 9) || (distinct > 5 && hasFewEchoes(text, start))) return false;
  const digits = text
    .slice(start, start + 36)
    .replaceAll('-', '')
    .toLowerCase();
  return hasFewDigits(digits, 5) || hasLongRun(digits) || /^0{8}.{4}4/.test(digits) || isPatterned(digits, 19, 13);
}

/** Of an ObjectId or a ULID. */
export function isWrittenFixedId(id: string): boolean {
  // An ObjectId starts with its time. From 2021 to 2038 that can be all decimal, and then it starts with 6 or 7.
  const isAmount = /^\d+$/.test(id) && (id.length !== 24 || !'67'.includes(id[0])) && !id.startsWith('00000000');
  return isAmount || isFromTutorial(id, 0) || hasFewDigits(id, 4) || hasLongRun(id) || isPatterned(id, 16, 13);
}

/** The smallest of the generators' alphabets that holds a text. */
export function alphabetOf(text: string): number {
  if (/^[\da-f]+$/.test(text)) return 16;
  if (/^[\da-z]+$/.test(text)) return 36;
  return /[-_]/.test(text) ? 64 : 62;
}

/** One nanoid in 56,000 has no lower-case letter, so a code of just that length has to look like one too. */
function isCode(text: string): boolean {
  return !/[a-z]/.test(text) && (text.length !== 21 || /^[A-Z]{2}\d{7}/.test(text) || nameScore(text, 38) >= 5);
}

/** Whether a value under an id-like name came from a generator, and is no name, code or pattern. */
export function isGeneratedId(value: unknown): boolean {
  const part = randomPartOf(value);
  if (part === undefined || /(.)\1{8}/.test(part)) return false;
  if (NUMERIC_ID.test(part)) return !isPatterned(part, 15, part.length === 16 ? 12 : 14);
  if (isCode(value as string) || (isSlug(value as string) && (part === value || nameScore(part, 62) >= 20)))
    return false;
  return nameScore(part, alphabetOf(part)) < 20;
}

/**
 * A prefix in one case, such as `price_` or `sk_test_`, that is not the name of a digest. Then the random part, which no
 * more base64 follows.
 */
const PREFIXED =
  /(?<![\w+-])(?!(?:sha|md|blake)\d*[a-z]?\d*[_-])(?:(?:[a-z][a-z\d]{0,15}|[A-Z][A-Z\d]{0,15})[_-]){1,3}([a-zA-Z\d]{14,64})(?![\w+=-]|\/[\w+/]{0,100}=(?!\w))/g;
const PREFIXED_LABEL = { ...ID_LABEL, hasSteadyPrefix: true };

const SHORTEST_PART = 14;

/** Whether enough letters and digits follow a separator. It is far quicker than the whole pattern. */
function hasLongPartAfter(separator: string, text: string): boolean {
  for (let at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, at + 1)) {
    // From the far end, since most such runs are short.
    let end = at + SHORTEST_PART;
    while (end > at && end < text.length && isAlphanumeric(text.charCodeAt(end))) end--;
    if (end === at) return true;
  }
  return false;
}

/** Finds ids such as `price_1MoBy5LkdIwHu7ixZhnattbh`. */
export const prefixedIds: Detector = {
  minLength: 16,
  clue: ['_-'],
  find(text, report) {
    if (!hasLongPartAfter('_', text) && !hasLongPartAfter('-', text)) return;
    eachMatch(PREFIXED, text, ({ 0: word, 1: part, index }) => {
      const isMixed = /[a-z]/.test(part) && /[A-Z]/.test(part) && /[^\da-f]/i.test(part);
      if (isMixed && !/(.)\1{8}/.test(part) && nameScore(part, 62) < 20)
        report(index, index + word.length, PREFIXED_LABEL);
    });
  },
};
