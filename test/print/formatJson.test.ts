import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  classNames,
  format,
  formatJson,
  omit,
  orderKeys,
  replaceText,
  reset,
  strict,
} from '../../src/entries/index.js';
import { A } from '../support/line.js';
import { anyValue } from '../support/values.js';

test('plain data is as JSON.stringify writes it, in the order of the rules', () => {
  const value = { z: [1, 'a\n"', null, true, {}, []], a: { pin: 1, b: -1.5 } };
  expect(formatJson(value, omit('pin'), orderKeys(['z']))).toBe(
    JSON.stringify({ z: value.z, a: { b: -1.5 } }, null, 2),
  );
});

test('placeholders and markers are strings, and nothing is dropped', () => {
  class User {
    name = 'ann';
  }
  const cycle = [];
  cycle.push(cycle);
  const value = {
    masked: [new Date(1.9e12 + 1), new Set(['b', 'a']), { [A]: A }, new Date(0)],
    markers: [
      undefined,
      NaN,
      1n,
      () => {},
      /a/,
      Symbol('s'),
      new Error('x'),
      cycle,
      Array(1),
      '[undefined]',
      '[INFO] up',
    ],
    classes: [new User(), new Map([['a', 1]]), new Map([[1, 2]]), new Uint8Array(1), { $class: 1, [Symbol('k')]: 2 }],
    twins: { k1: 1, k2: 2 },
  };
  expect(JSON.parse(formatJson(value, reset, strict, replaceText(/^k\d/, 'k')))).toEqual({
    masked: ['<date>', ['a', 'b'], { '<uuid 1>': '<uuid 1>' }, '1970-01-01T00:00:00.000Z'],
    markers: [
      '[undefined]',
      '[NaN]',
      '[1n]',
      '[Function]',
      '[Value /a/]',
      '[Symbol(s)]',
      '[Error: x]',
      ['[Circular]'],
      ['[empty]'],
      '\\[undefined]',
      '[INFO] up',
    ],
    classes: [
      { $class: 'User', name: 'ann' },
      { $class: 'Map', a: 1 },
      { $class: 'Map', $entries: [[1, 2]] },
      { $class: 'Uint8Array', $items: [0] },
      { '\\$class': 1, '[Symbol(k)]': 2 },
    ],
    twins: { k: 1, '[Again 2: k]': 2 },
  });
  expect(JSON.parse(formatJson(new User(), classNames(false)))).toEqual({ name: 'ann' });
});

test('it always parses, and tells apart whatever format does, but a Set from an array and a Date from its text', () => {
  const tricky = fc.constantFrom(
    '[undefined]',
    '\\[undefined]',
    undefined,
    '[NaN]',
    NaN,
    '[1n]',
    1n,
    '1n',
    -0,
    0,
    '[Function]',
    '/a/',
    /a/,
    '[Value /a/]',
  );
  const boxed = fc.oneof(
    anyValue,
    tricky.map((value) => ({ value })),
  );
  const alike = (text) =>
    text
      .replaceAll('Set {', '[')
      .replace(/[}\]]/g, ')')
      .replace(/"(<date>|[\d+-]+T[\d:.]+Z)"/g, '$1');
  const seen = new Map();
  for (const { value } of fc.sample(boxed, { seed: 1, numRuns: 3000 })) {
    // A member called toJSON may be a class, which no printer can call.
    if (/toJSON: \[class/.test(inspect(value, { depth: 9 }))) continue;
    for (const rules of [[], [reset]]) {
      const [json, text] = [formatJson(value, rules), alike(format(value, rules))];
      // Parsing and writing again loses a key that stands twice.
      const count = (source) => source.split('\n').length;
      expect(count(JSON.stringify(JSON.parse(json), null, 2))).toBe(count(json));
      expect(seen.get(json) ?? text).toBe(text);
      seen.set(json, text);
    }
  }
  expect(seen.size).toBeGreaterThan(1500);
});

test('2,000 levels can be written', () => {
  expect(formatJson(Array.from({ length: 2000 }).reduce((a) => ({ a }), 1)).split('\n')).toHaveLength(4001);
});
