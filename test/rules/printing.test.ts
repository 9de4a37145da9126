import { describe, expect, test } from 'vitest';
import {
  classNames,
  format,
  mask,
  ofType,
  omit,
  orderKeys,
  parseJson,
  rename,
  replace,
  round,
  unordered,
} from '../../src/entries/index.js';
import { A, B, line, thrownBy } from '../support/line.js';

describe('replace', () => {
  test('prints another value, filtered by the other rules', () => {
    const rule = replace('a', ({ value }) => ({ n: value, id: A, secret: 1, at: new Date() }));
    expect(line({ a: 1 }, rule, omit('secret'))).toBe('{"a": {"at": <date>, "id": "<uuid 1>", "n": 1}}');
    expect(
      line(
        { a: 1 },
        replace('a', () => new Date()),
      ),
    ).toBe('{"a": <date>}');
  });

  test('and a mask of the same member: the later wins', () => {
    expect(
      line(
        { a: 1 },
        mask('a'),
        replace('a', () => 2),
      ),
    ).toBe('{"a": 2}');
    expect(
      line(
        { a: 1 },
        replace('a', () => 'two'),
        mask('a'),
      ),
    ).toBe('{"a": <number>}');
    expect(
      line(
        new Date(5),
        replace(ofType(Date), ({ value }) => +value),
      ),
    ).toBe('5');
  });

  test('converts a whole tree', () => {
    class Tree {
      constructor(...kids) {
        this.kids = kids;
      }
    }
    const root = new Tree(new Tree(new Tree()));
    root.kids[0].kids.push(root);
    expect(
      line(
        root,
        replace(ofType(Tree), ({ value }) => ({ sub: value.kids })),
      ),
    ).toBe('{"sub": [{"sub": [{"sub": []}, [Circular]]}]}');
  });

  test.each([
    [{ a: 1 }, replace(ofType('number'), ({ value }) => [value + 1]), '{"a": [2]}'],
    [{ a: {} }, replace('a', () => ({ a: {} })), '{"a": {"a": {}}}'],
    [{ a: { n: 1 } }, replace('a', ({ value }) => ({ a: value })), '{"a": {"a": {"n": 1}}}'],
    [{ a: 1 }, replace('a', ({ value }) => value), '{"a": 1}'],
  ])('ends where its result matches it again: case %#', (value, rule, text) => {
    expect(line(value, rule)).toBe(text);
  });
});

test('rename sorts under the new name, and selectors use the real one', () => {
  expect(line({ a: { n: 1 }, m: 2 }, rename('a', 'z'), mask('a.n'), omit('z'))).toBe('{"m": 2, "z": {"n": <number>}}');
  expect(line(new Map([['a', 1]]), rename('a', 'b'))).toBe('Map {"b" => 1}');
  expect(line({ a: 1, b: 2 }, rename('a', 'b'))).toBe('{"b": 1, "b": 2}');
});

describe('round', () => {
  test('makes near numbers print alike, never as -0', () => {
    const rule = round('**', { decimals: 9 });
    expect(line([0.1 + 0.2, 0.3, -1e-17, 0, -0], rule)).toBe('[0.3, 0.3, 0, 0, 0]');
    expect(format(0.1 + 0.2, rule)).toBe('0.3');
  });

  test('reaches at and below the member, typed arrays too', () => {
    const value = { a: { b: [1234.5], f: new Float32Array([0.1]) }, c: 1234.5 };
    expect(line(value, round('a', { significant: 2 }))).toBe(
      '{"a": {"b": [1200], "f": Float32Array [0.1]}, "c": 1234.5}',
    );
  });

  test('leaves what has no digits to lose, and what is masked', () => {
    const value = [NaN, Infinity, Number.MAX_VALUE, 5n, '1.25', { createdAt: 1.7e12 }];
    expect(line(value, round('$', { significant: 1 }))).toBe(line(value));
  });
});

describe('parseJson', () => {
  test('lets rules reach inside', () => {
    const body = JSON.stringify({ id: A, secret: 1, nested: '[1]' });
    expect(line({ body }, parseJson(['body', 'nested']), omit('body.secret'))).toBe(
      '{"body": JSON {"id": "<uuid 1>", "nested": JSON [1]}}',
    );
  });

  test.each(['{ not json', '12', '"text"', 'null', ''])('leaves %j', (body) => {
    expect(line(body, parseJson('$'))).toBe(`"${body}"`);
  });

  test('loses no digit of a long integer', () => {
    expect(line('[12345678901234567891, "12345678901234567891", 0.1234567890123456]', parseJson('$'))).toBe(
      'JSON [12345678901234567891n, "12345678901234567891", 0.1234567890123456]',
    );
  });
});

describe('unordered', () => {
  const rows = [
    { a: 1, rank: 10 },
    { a: 2, rank: 9 },
  ];

  test('sorts by a member, even a hidden one, or by a key', () => {
    expect(line(rows, unordered('$', 'rank'))).toBe('[{"a": 2, "rank": 9}, {"a": 1, "rank": 10}]');
    expect(line(rows, unordered('$', 'rank'), omit('rank'))).toBe('[{"a": 2}, {"a": 1}]');
    expect(
      line(
        new Set(rows),
        unordered('$', (row) => -row.a),
        omit('rank'),
      ),
    ).toBe('Set {{"a": 2}, {"a": 1}}');
  });

  test.each(['id', (row) => row.id])('does not let a masked key decide: %s', (by) => {
    const print = (x, y) =>
      format(
        [
          { id: x, n: 2 },
          { id: y, n: 1 },
        ],
        unordered('$', by),
      );
    expect(print(A, B)).toBe(print(B, A));
  });

  test('sorts only that collection', () => {
    expect(line([[2, 1], [0]], unordered('$'))).toBe('[[0], [2, 1]]');
  });

  test('refuses a sort key that no item has', () => {
    expect(thrownBy(() => format({ rows }, unordered('rows', 'rnak')))).toBe(
      "snapsieve: unordered('rows', 'rnak') at HERE sorts by 'rnak', which no item of $.rows has. " +
        'Name a member of the items, or leave the sort key out.',
    );
  });
});

describe('orderKeys', () => {
  test('declared', () => {
    expect(line({ marginTop: 0, margin: 4 }, orderKeys('declared'))).toBe('{"marginTop": 0, "margin": 4}');
  });

  test('declared puts a base class first, with getters where they were written', () => {
    class Base {
      z = 1;
      get y() {
        return 2;
      }
    }
    class Derived extends Base {
      get c() {
        return 3;
      }
      b = 4;
    }
    expect(line(new Derived(), orderKeys('declared'))).toBe('Derived {"z": 1, "y": 2, "c": 3, "b": 4}');
  });

  test('names first, or a comparator', () => {
    expect(line({ a: 1, b: 1, c: 1, id: 1 }, orderKeys(['id', 'c']))).toBe('{"id": 1, "c": 1, "a": 1, "b": 1}');
    expect(
      line(
        { a: 1, b: 1 },
        orderKeys((a, b) => (a < b ? 1 : -1)),
      ),
    ).toBe('{"b": 1, "a": 1}');
  });
});

test('classNames(false) prints instances as plain objects', () => {
  class User {
    n = 1;
  }
  expect(line([new User(), new Map()], classNames(false))).toBe('[{"n": 1}, Map {}]');
  expect(line(new User(), classNames(false), classNames(true))).toBe('User {"n": 1}');
});
