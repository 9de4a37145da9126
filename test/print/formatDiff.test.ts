import { randomUUID as uuid } from 'node:crypto';
import { expect, test } from 'vitest';
import { exact, formatDiff, omit, reset } from '../../src/entries/index.js';

class Cart {
  private cache = Math.random();
  constructor(public ids) {}
}

test('ids are numbered across both sides, and private state stays out', () => {
  const [a, b] = [uuid(), uuid()];
  expect(formatDiff(new Cart([a, b]), new Cart([uuid(), a]), reset, exact).split('\n')).toEqual([
    '  Cart {',
    '    "ids": [',
    '+     "<uuid 3>",',
    '      "<uuid 1>",',
    '-     "<uuid 2>",',
    '    ],',
    '  }',
  ]);
});

test('there are three lines of context, and no line numbers', () => {
  const rows = (count) => Array.from({ length: count }, (_, n) => n - count);
  const [short, long] = [20, 30].map((count) => formatDiff(rows(count), rows(count).with(-9, 0)));
  expect(short).toBe('@@\n    -12,\n    -11,\n    -10,\n-   -9,\n+   0,\n    -8,\n    -7,\n    -6,');
  expect(long).toBe(short);
});

test('noise and hidden members are no difference, and two strings are text', () => {
  expect(formatDiff({ at: new Date(), n: 1 }, { at: new Date(Date.now() + 5), n: 2 }, omit('n'))).toBe('No difference');
  expect(formatDiff('a\nb', 'a\nc')).toBe('  a\n- b\n+ c');
  expect(() => formatDiff(1, 2, 'n')).toThrow("formatDiff() got 'n', which is not a rule");
});
