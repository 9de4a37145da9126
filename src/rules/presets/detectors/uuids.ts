import { type Detector, findsAny, type Label } from '../../detector.js';

const IN_ANY_CASE: Label = { name: 'uuid', numbered: true, isFoundAnywhere: true };
const IN_LOWER_CASE: Label = { ...IN_ANY_CASE, isLowerCase: true };
const NIL = '00000000-0000-0000-0000-000000000000';
const LENGTH = NIL.length;
const DASH = 45;

/** What one pass over a UUID tells of it. */
export interface UuidTraits {
  /** A bit for each digit that stands after the first. */
  readonly digits: number;
  /** How many characters repeat the one before, or count on from it. */
  readonly steps: number;
  readonly hasCapitals: boolean;
}

// For each ASCII character: its digit's bit, and above those, what else is to be said of it. A table, since
// comparing random characters with ranges defeats the processor's branch prediction.
const [CAPITAL, NO_DIGIT] = [1 << 16, 1 << 20];
const TABLE = new Int32Array(128).fill(NO_DIGIT);
for (let digit = 0; digit < 16; digit++) {
  const code = digit.toString(16).charCodeAt(0);
  TABLE[code] = 1 << digit;
  if (digit > 9) TABLE[code - 32] = (1 << digit) | CAPITAL;
}

/** The traits of the 8-4-4-4-12 hexadecimal digits that start at a position, if they do. */
function readUuid(text: string, start: number): UuidTraits | undefined {
  for (let at = start + 23; at > start + 3; at -= 5) if (text.charCodeAt(at) !== DASH) return undefined;
  // V8 would fetch a module's variables anew for each character, and without `| 0` check each sum for overflow.
  const table = TABLE;
  let last = text.charCodeAt(start);
  const first = table[last & 127];
  let seen = 0;
  let others = 0;
  let steps = 0;
  let codes = last;
  for (let at = start + 1, end = start + LENGTH; at < end; at++) {
    const code = text.charCodeAt(at);
    const bits = table[code & 127];
    codes |= code;
    seen |= bits;
    others = (others + (bits >> 20)) | 0;
    // This is 1 for a difference of 0 or 1, with no branch.
    steps = (steps + ((((code - last) >>> 1) - 1) >>> 31)) | 0;
    last = code;
  }
  if (codes >= 128 || first === NO_DIGIT || others !== 4) return undefined;
  return { digits: seen & 0xffff, steps, hasCapitals: ((seen | first) & CAPITAL) !== 0 };
}

/** Finds all UUIDs but the nil one, and those that `stays` accepts. */
export function uuidsExcept(stays?: (text: string, start: number, traits: UuidTraits) => boolean): Detector {
  const labelOf = (text: string, start: number, traits: UuidTraits | undefined): Label | undefined => {
    if (traits === undefined) return undefined;
    if ((traits.digits === 1 && text[start] === '0') || stays?.(text, start, traits)) return undefined;
    return traits.hasCapitals ? IN_ANY_CASE : IN_LOWER_CASE;
  };
  return {
    minLength: LENGTH,
    whole: (text) => (text.length === LENGTH ? labelOf(text, 0, readUuid(text, 0)) : undefined),
    // A RegExp would be tried at every letter of a text. This skips ahead to where an id could be.
    find(text, report) {
      for (let dash = text.indexOf('-', 8); dash >= 0 && dash + 28 <= text.length; dash = text.indexOf('-', dash + 1)) {
        const traits = readUuid(text, dash - 8);
        if (traits === undefined) continue;
        const label = labelOf(text, dash - 8, traits);
        if (label) report(dash - 8, dash + 28, label);
        dash += LENGTH - 1;
      }
    },
  };
}

export const uuids = uuidsExcept();

export function holdsUuid(text: string): boolean {
  if (text.length <= LENGTH) return text.length === LENGTH && readUuid(text, 0) !== undefined;
  return findsAny(uuids, text) || text.includes(NIL);
}
