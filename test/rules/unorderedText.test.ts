import fc from 'fast-check';
import { expect, test } from 'vitest';
import { explain, format, formatText, keep, mask, scrub, unorderedText } from '../../src/entries/index.js';
import { A, B, C, exactLine, line, thrownBy } from '../support/line.js';
import { seeded, shuffled, uuidFrom } from '../support/seeded.js';

const sorted = (text, ...given) => formatText(text, unorderedText('$', ...given));

test.each([
  ['lines', 'c\na\nb', undefined, 'a\nb\nc'],
  ['a last line break stays last', 'b\na\n', undefined, 'a\nb\n'],
  ['CRLF', 'b\r\na', undefined, 'a\r\nb'],
  ['equal lines are all kept', 'b\na\nb', undefined, 'a\nb\nb'],
  ['a separator that looks like a pattern', 'b.*a.*c', { split: '.*' }, 'a.*b.*c'],
  ['blocks', 'b\n 2\n\na\n 1', { split: '\n\n' }, 'a\n 1\n\nb\n 2'],
  ['a RegExp, whose separators keep their places', 'c, a;b', { split: /, |;/ }, 'a, b;c'],
  ['only some', 'Start\nwrote b\n-\nwrote a\nDone', { only: /^wrote/g }, 'Start\nwrote a\n-\nwrote b\nDone'],
  ['nothing', '', undefined, ''],
])('it sorts %s', (_, text, options, expected) =>
  expect(sorted(text, options)).toBe(expected.replace('\r\n', formatText('\r\n'))),
);

test('the order is steady, and a change beside the text or inside it still shows', () => {
  const print = (lines, code = 0) => format({ code, out: lines.join('\n'), log: 'b\na' }, unorderedText('out'));
  expect(print(['wrote ann.js', 'wrote bo.js'])).toBe(print(['wrote bo.js', 'wrote ann.js']));
  expect(print(['wrote ann.js'])).toContain('"b\na"');
  for (const other of [
    print(['wrote ann.js', 'wrote bo.js'], 1),
    print(['wrote cy.js', 'wrote bo.js']),
    print(['wrote bo.js']),
  ])
    expect(other).not.toBe(print(['wrote ann.js', 'wrote bo.js']));
});

test('it sorts after masking, and ids are numbered in the sorted order', () => {
  const rules = [unorderedText('out'), scrub(/\d+ms/, { as: 'ms' })];
  expect(line({ out: `9ms b ${A}\n12ms a ${B}`, owner: A }, rules)).toBe(
    '{"out": "<ms> a <uuid 1> <ms> b <uuid 2>", "owner": "<uuid 2>"}',
  );
});

test('lines that differ only in their ids keep their links', () => {
  const print = (lines, owner) =>
    format({ out: lines.map(([from, to]) => `${from} -> ${to}`).join('\n'), owner }, unorderedText('out'));
  const [ab, bc] = [
    [A, B],
    [B, C],
  ];
  expect(print([ab, bc], A)).toBe(print([bc, ab], A));
  expect(print([ab, bc], A)).not.toBe(print([ab, bc], B));
});

test('for seeded lines with ids, any order prints the same, and any changed line differs', () => {
  const words = fc.array(fc.tuple(fc.constantFrom('a', 'b', 'é', '', ' ', '<uuid 1>'), fc.nat(4)), {
    minLength: 1,
    maxLength: 7,
  });
  fc.assert(
    fc.property(words, fc.nat(), (rows, seed) => {
      const print = (own, random) => {
        const ids = Array.from({ length: 5 }, () => uuidFrom(random));
        const out = shuffled(
          random,
          own.map(([word, id]) => `${word} ${ids[id]}`),
        ).join('\n');
        return format({ first: ids[0], out }, unorderedText('out'));
      };
      expect(print(rows, seeded(seed))).toBe(print(rows, seeded(seed + 1)));
      expect(print(rows.with(0, ['x', rows[0][1]]), seeded(seed))).not.toBe(print(rows, seeded(seed)));
    }),
    { seed: 35, numRuns: 300 },
  );
});

test('it leaves what is no string, what is masked whole, and the value itself', () => {
  const value = Object.freeze({ list: ['b', 'a'], n: 1, secret: 'b\na' });
  expect(exactLine(value, unorderedText(['list', 'n', 'secret']), mask('secret'))).toBe(
    '{"list": ["b", "a"], "n": 1, "secret": "<string>"}',
  );
  expect(exactLine({ out: `b\n${A}` }, unorderedText('out'), keep('out'))).toContain(A);
});

test('explain calls it unused where it matches nothing', () => {
  expect(explain({ out: 'b\na' }, unorderedText('out')).unused).toEqual([]);
  expect(explain({ out: 'b\na' }, unorderedText('uot')).unused).toHaveLength(1);
});

test.each([
  [() => unorderedText('a', { split: '' }), "the option 'split'"],
  [() => unorderedText('a', { only: 'wrote' }), 'Pass a RegExp'],
  [() => unorderedText('a', { by: 1 }), "the unknown option 'by'"],
  [() => unorderedText('a', 'b'), 'unorderedText()'],
])('bad input says what to do: %s', (call, words) => expect(thrownBy(call)).toContain(words));
