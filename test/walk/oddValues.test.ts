import vm from 'node:vm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as s from '../../src/entries/index.js';
import { A, line } from '../support/line.js';
import { anyValue } from '../support/values.js';

const KEYS = [
  '__proto__',
  'constructor',
  'toJSON',
  'hasOwnProperty',
  'toString',
  'length',
  'then',
  '\ud800',
  '$&',
  '',
  'a',
];

const odd = fc.letrec((tie) => {
  const entries = fc.array(fc.tuple(fc.constantFrom(...KEYS), tie('odd')), { maxLength: 4 });
  return {
    odd: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(1, null, '\udfff', "$&$'$1", `x${A}`, '\uFDD0\uFDD1'),
      entries.map(Object.fromEntries),
      entries.map((pairs) => Object.setPrototypeOf(Object.fromEntries(pairs), null)),
      entries.map((pairs) => new Proxy(Object.fromEntries(pairs), {})),
      entries.map((pairs) => vm.runInContext('(pairs) => Object.fromEntries(pairs)', realm)(pairs)),
      entries.map((pairs) => vm.runInContext('(pairs) => new Map(pairs)', realm)(pairs)),
      entries.map((pairs) => new Proxy(pairs, {})),
    ),
  };
}).odd;
const realm = vm.createContext();

test('odd keys, prototypes, Proxies and realms lose nothing under rules that match nothing', () => {
  const idle = [
    s.omit('none', /^none$/gy, () => false),
    s.keep('none'),
    s.scrub(/(?:)/gy),
    s.forClass(Date, s.omit('a')),
    s.presets.secrets,
  ];
  const property = fc.property(odd, (value) => {
    expect(s.format(value, s.without(s.presets.sortedCollections), idle)).toBe(
      s.format(value, s.reset).replaceAll(A, '<uuid 1>'),
    );
  });
  fc.assert(property, { seed: 11, numRuns: 600 });
  expect(Object.keys(Object.prototype)).toEqual([]);
});

test('any value prints, the same way twice, under every preset and flag', () => {
  const flags = fc.dictionary(
    fc.constantFrom('public', 'nonPublic', 'fields', 'getters', 'virtual', 'statics', 'toJSON'),
    fc.boolean(),
  );
  const rules = fc.subarray([
    ...Object.values(s.presets),
    s.keep('**'),
    s.unordered('**'),
    s.parseJson('**'),
    s.orderKeys('declared'),
    s.pick('**.a'),
  ]);
  const property = fc.property(anyValue, flags, rules, ({ value }, given, chosen) => {
    const sieved = s.sieve(value, chosen, s.members({ ...given }));
    // A getter may fill a private cache on its first run, as URL's `searchParams` does.
    s.format(sieved);
    expect(s.format(sieved)).toBe(s.format(sieved));
    expect(String(s.explain(sieved))).toMatch(/^path +state/);
  });
  fc.assert(property, { seed: 12, numRuns: 500 });
});

test.each(KEYS.filter(Boolean))('%j works as a name, a label and a new name', (key) => {
  const value = Object.fromEntries([
    [key, 1],
    ['z', 2],
  ]);
  const selector = `[${JSON.stringify(key)}]`;
  expect(line(value, s.omit(selector))).toBe('{"z": 2}');
  expect(line(value, s.mask(selector, { as: key, numbered: true }), s.omit('z'))).toBe(`{"${key}": <${key} 1>}`);
  expect(line({ z: 2 }, s.rename('z', key))).toBe(`{"${key}": 2}`);
});

test('a callback may take a snapshot of its own', () => {
  const rule = s.replace('inner', ({ value }) => s.format(value).length);
  expect(line({ a: A, inner: [new Date()], z: A }, rule)).toBe('{"a": "<uuid 1>", "inner": 13, "z": "<uuid 1>"}');
});
