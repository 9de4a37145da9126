// Seeded texts on the edge of what the detectors and the packs find: real noise, joined and damaged at random.
import { seeded, textFrom, uuidFrom } from '../support/seeded.js';
import { PACK_CASES } from './packCases.js';

const PACK_TEXTS = Object.values(PACK_CASES).flatMap((cases) =>
  [cases].flat().filter((item) => typeof item === 'string'),
);
const SIGNS = '0123456789abfsmhrTZ:.,-_/\\ \n[%+µ';

const dashed = (digits) => digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');

/** A UUID whose digits, from some point on and with some likelihood, repeat, count on or follow a pattern. */
export function halfWrittenUuid(seed) {
  const random = seeded(seed);
  const below = (count) => Math.floor(random() * count);
  const [digits, from, likelihood, period] = [[below(16)], below(20), random(), 1 + below(8)];
  const rules = [(last) => last, (last) => (last + 1) % 16, (last) => (last + 1) % 10, () => digits.at(-period) ?? 0];
  const [first, count] = [below(rules.length), 1 + below(2)];
  while (digits.length < 32) {
    const rule = rules[(first + below(count)) % rules.length];
    digits.push(digits.length >= from && random() < likelihood ? rule(digits.at(-1)) : below(16));
  }
  const uuid = dashed(digits.map((digit) => digit.toString(16)).join(''));
  return below(4) === 0 ? uuid.toUpperCase() : uuid;
}

export function noiseFor(seed) {
  const random = seeded(seed);
  const below = (count) => Math.floor(random() * count);
  const oneOf = (items) => items[below(items.length)];
  const date = () => new Date(below(5e12 / 1e3) * 1e3 + oneOf([0, below(1000)]));
  const hex = (length) =>
    textFrom(random, oneOf(['0123456789abcdef', '012345', '0001', '0123ABCD', '00000000a7c']), length);
  const counting = (start) => '0123456789abcdef'.repeat(3).slice(start, start + 32);
  const makers = [
    () => date().toISOString() + oneOf(['', '', '[UTC]', '[INFO]']),
    () =>
      date()
        .toISOString()
        .replace(/:\d\d:[\d.]+/, ':00:00.000'),
    () => oneOf([date().toUTCString(), encodeURIComponent(date().toISOString()), `+00${date().toISOString()}`]),
    () => uuidFrom(random),
    () => dashed(oneOf([hex(32), hex(12) + hex(20), hex(below(20)).padEnd(32, counting(below(16)))])),
    () =>
      oneOf([
        '550E8400-e29b-41d4-a716-446655440001',
        dashed('0'.repeat(32)),
        hex(24),
        `${'0'.repeat(below(22))}${hex(24)}`.slice(0, 24),
      ]),
    () =>
      `${oneOf(['', '1h ', '2m', '19', 'k', '1,'])}${below(100)}${oneOf(['', ' ', '.5'])}${oneOf(['s', 'ms', 'secs', 'µs', 'messages'])}`,
    () =>
      oneOf([
        ':r1a:',
        '_r_4_',
        '«r2»',
        `localhost:${below(70000)}`,
        `${process.cwd()}/a.js:${below(99)}`,
        '/tmp/job-Ab12Cd',
      ]),
    () => oneOf(PACK_TEXTS),
  ];
  const damaged = (text, at = below(text.length)) =>
    text.slice(0, at) + textFrom(random, SIGNS, below(2)) + text.slice(at + below(2));
  const piece = () => (below(3) === 0 ? damaged(oneOf(makers)()) : oneOf(makers)());
  const text = (count) => Array.from({ length: count }, () => piece() + oneOf(['', ' ', ' ', '\n', '/', '1'])).join('');
  const row = () => ({ id: piece(), at: piece(), note: text(1 + below(3)) });
  return [row(), row(), text(2).padStart(oneOf([0, 1100, 2100]), '~')];
}
