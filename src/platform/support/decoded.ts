import { orNothing } from './errors.js';

/** A text with its percent-encoding undone and its colour codes taken out. */
export interface Decoded {
  readonly text: string;
  /** Where a range of it stands in the original. */
  rangeOf(start: number, end: number): [number, number];
}

// eslint-disable-next-line no-control-regex
const CODE = /\x1b\[[\d;:]{0,40}m|%[0-7][\da-f]|%[c-f][\da-f](?:%[89ab][\da-f]){1,3}/gi;
/** A form encodes a space as `+`. One before an offset, as in `+02:00`, was not encoded. */
const CODE_OR_PLUS = new RegExp(`${CODE.source}|\\+(?!\\d\\d:)`, 'gi');

function decodeOne(code: string): string {
  if (code[0] !== '%') return code === '+' ? ' ' : '';
  return orNothing(() => decodeURIComponent(code)) ?? code;
}

/** `undefined` if there is nothing to undo. */
export function decode(original: string): Decoded | undefined {
  const isEncoded = original.includes('%') && /%[\da-f]{2}/i.test(original);
  if (isEncoded) return undo(original, CODE_OR_PLUS);
  return original.includes('\x1b[') ? undo(original, CODE) : undefined;
}

function undo(original: string, codes: RegExp): Decoded {
  // For each code: where it ends in the decoded text, and how much longer the original is from there on.
  const [ends, shifts, lengths] = [[0], [0], [0]];
  const text = original.replace(codes, (code, at: number) => {
    const plain = decodeOne(code);
    ends.push(at - shifts.at(-1)! + plain.length);
    shifts.push(shifts.at(-1)! + code.length - plain.length);
    lengths.push(plain.length);
    return plain;
  });
  const lastUpTo = (position: number): number => {
    let [low, high] = [0, ends.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (ends[middle] <= position) low = middle;
      else high = middle;
    }
    return low;
  };
  return {
    text,
    rangeOf(start, end) {
      let last = lastUpTo(end);
      // A colour code just after the range stays outside it.
      while (last > 0 && ends[last] === end && lengths[last] === 0) last--;
      return [start + shifts[lastUpTo(start)], end + shifts[last]];
    },
  };
}
