import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { configure, reset, serializer } from '../../src/entries/index.js';
import { printers } from '../support/printers.js';
import { anyValue } from '../support/values.js';

const options = fc.oneof(
  fc.record(
    {
      callToJSON: fc.boolean(),
      compareKeys: fc.constantFrom(null, (a, b) => b.length - a.length),
      escapeRegex: fc.boolean(),
      escapeString: fc.boolean(),
      indent: fc.nat(4),
      maxDepth: fc.nat(3),
      maxWidth: fc.nat(3),
      printBasicPrototype: fc.boolean(),
      printFunctionName: fc.boolean(),
    },
    { requiredKeys: [] },
  ),
  fc.record({ min: fc.constant(true), maxWidth: fc.nat(9), printBasicPrototype: fc.boolean() }),
);

const isSet = (value) => value instanceof Set;

/** Serializers in both styles, for objects and for primitives. Some rework what they get back. */
const OTHERS = [
  { test: (value) => typeof value === 'bigint', serialize: (value) => `big(${value})` },
  { test: (value) => typeof value === 'string' && value.startsWith('a'), print: (value) => `«${value}»` },
  { test: (value) => value instanceof Date, serialize: (value) => `ms(${+value})` },
  { test: isSet, print: (set, print, indent) => `set(\n${[...set].map((item) => indent(print(item))).join('\n')})` },
  {
    test: isSet,
    serialize: (set, config, indentation, depth, refs, printer) =>
      printer([...set], { ...config, min: true, spacingOuter: '', spacingInner: ' ', indent: '' }, '', depth, refs),
  },
  {
    test: (value) => value instanceof Map,
    serialize: (map, ...rest) =>
      [...map.values()].map((item) => rest[4](item, ...rest.slice(0, 4)).toUpperCase()).join('|'),
  },
  { test: (value) => typeof value === 'symbol', serialize: () => 'sym' },
];

beforeEach(() => configure(reset));
afterEach(() => configure());

describe.each(printers)('under configure(reset), the text equals that of $name', ({ print }) => {
  test('for any value and snapshotFormat', () => {
    const property = fc.property(anyValue, options, ({ value }, format) => {
      expect(print(value, [serializer], format)).toBe(print(value, [], format));
    });
    fc.assert(property, { seed: 1, numRuns: 2500 });
  });

  test('beside other serializers, registered before and after', () => {
    const others = fc.shuffledSubarray(OTHERS);
    const property = fc.property(anyValue, options, others, others, ({ value }, format, before, after) => {
      expect(print(value, [...after, serializer, ...before], format)).toBe(print(value, [...after, ...before], format));
    });
    fc.assert(property, { seed: 2, numRuns: 2500 });
  });

  test('when it is registered twice', () => {
    expect(print({ a: [1] }, [serializer, { ...serializer }])).toBe(print({ a: [1] }, []));
  });

  test('for a serializer that keeps count', () => {
    const counter = (count = 0) => ({ test: (value) => typeof value === 'number', serialize: () => `#${count++}` });
    const value = { a: { b: 0, c: [0] }, d: 0 };
    expect(print(value, [serializer, counter()])).toBe(print(value, [counter()]));
  });

  test("for another serializer's error", () => {
    const careless = { test: (value) => value.isMine, serialize: () => '' };
    expect(() => print([null], [serializer, careless])).toThrow(/isMine/);
  });
});

test("Vitest's maxOutputLength collapses what the runner collapses", () => {
  const { print } = printers[1];
  const property = fc.property(fc.jsonValue({ depthSize: 'large' }), fc.nat(120), (value, maxOutputLength) => {
    expect(print(value, [serializer], { maxOutputLength })).toBe(print(value, [], { maxOutputLength }));
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});

test.each(printers)('under stable, quiet data prints as in $name', ({ print }) => {
  configure();
  const value = { n: NaN, u: undefined, z: -0, big: 1n, list: [1, 'a', null], f() {}, error: new Error('x'), re: /a./ };
  expect(print(value, [serializer])).toBe(print(value, []));
});

test.each(printers)('a toJSON that returns an object with a toJSON ends, as in $name', ({ print }) => {
  configure();
  const endless = () => ({ n: 1, toJSON: endless });
  expect(print(endless(), [serializer])).toBe(print(endless(), []));
});
