import { describe, expect, test } from 'vitest';
import { filter, keep, mask, ofType, omit, pick, rename, round, scrub } from '../../src/entries/index.js';
import { A, line } from '../support/line.js';

const user = { name: 'ann', password: 'pw', home: { zip: 1, city: 'Leeds' } };
const at = new Date(0);

test('filter hides what it returns false for', () => {
  expect(
    line(
      { a: 1, b: [0], c: 0 },
      filter(({ value }) => value !== 0),
    ),
  ).toBe('{"a": 1, "b": [0]}');
});

describe('pick', () => {
  test.each([
    [pick('user.home'), '{"user": {"home": {"city": "Leeds", "zip": 1}}}'],
    [pick('name'), '{"name": "top"}'],
    [pick('name', 'user.name'), '{"name": "top", "user": {"name": "ann"}}'],
    [pick('**.zip'), '{"user": {"home": {"zip": 1}}}'],
    [pick(/^zip$/), '{"user": {"home": {"zip": 1}}}'],
    [pick(ofType('number')), '{"user": {"home": {"zip": 1}}}'],
    [pick('name.length'), '{}'],
    [[pick('user'), pick('*.name', 'name')], '{"user": {"name": "ann"}}'],
    [[omit('password'), pick('user.password', 'user.name')], '{"user": {"name": "ann"}}'],
    [[pick('user.name'), keep('$.name')], '{"name": "top", "user": {"name": "ann"}}'],
  ])('case %#', (rule, text) => {
    expect(line({ name: 'top', user }, rule)).toBe(text);
  });

  test('keeps rows in place, and a null on the way', () => {
    expect(line([{ id: 1, n: 2 }, { n: 3 }, null], pick('id'))).toBe('[{"id": 1}, {}, null]');
    expect(line({ user: null, n: 1 }, pick('user.name'))).toBe('{"user": null}');
    expect(line({ list: [1, 2, 3] }, pick('list[-1]'))).toBe('{"list": [3]}');
  });
});

describe('keep', () => {
  test('beats earlier rules and yields to later ones', () => {
    expect(line({ a: 1 }, omit('a'), keep('a'))).toBe('{"a": 1}');
    expect(line({ a: 1 }, keep('a'), omit('a'))).toBe('{}');
    expect(line({ a: 1 }, keep('a'), mask('a'))).toBe('{"a": <number>}');
    expect(line({ a: 1.26 }, mask('a'), rename('a', 'b'), round('$', { decimals: 0 }), keep('a'))).toBe('{"a": 1.26}');
    expect(line({ a: 'xy' }, scrub('x'), keep('a'), scrub('y'))).toBe('{"a": "x<scrubbed>"}');
  });

  test('covers only that member', () => {
    const rules = [omit('user', 'password', 'home')];
    expect(line({ user }, rules, keep('user'))).toBe('{"user": {"name": "ann"}}');
    expect(line({ user }, rules, keep('user', 'user.**'))).toContain('"password": "pw"');
    expect(line({ user }, rules, keep('user.name'))).toBe('{}');
  });

  test('turns the presets off for it', () => {
    expect(line({ at, id: A, ref: A, set: new Set([2, 1]) }, keep('at', 'id', 'set'))).toBe(
      `{"at": 1970-01-01T00:00:00.000Z, "id": "${A}", "ref": "<uuid 1>", "set": Set {2, 1}}`,
    );
    expect(line([at], keep(ofType(Date)))).toBe('[1970-01-01T00:00:00.000Z]');
    expect(line(A, keep('**'))).toBe(`"${A}"`);
  });
});

test('a mask does not bring back a hidden member', () => {
  expect(line({ a: 1 }, omit('a'), mask('a'), rename('a', 'b'))).toBe('{}');
});
