import { ObjectId } from 'bson';
import { describe, expect, test } from 'vitest';
import { keep, mask, reset, scrub, sieve, within } from '../../src/entries/index.js';
import { A, B, line, thrownBy } from '../support/line.js';

describe('mask', () => {
  test.each([
    [1, '<number>'],
    ['s', '"<string>"'],
    [1n, '<bigint>'],
    [true, '<boolean>'],
    [new Date(), '<date>'],
    [new (class User {})(), '<User>'],
    [[1], '<array>'],
    [{}, '<object>'],
    [new Map(), '<Map>'],
    [() => {}, '<function>'],
    [null, 'null'],
    [undefined, 'undefined'],
    [NaN, 'NaN'],
    [new Date(NaN), 'Date { NaN }'],
  ])('labels %s by its type, or leaves it', (value, text) => {
    expect(line(value, mask('$'))).toBe(text);
  });

  test("reaches every level of a tree, the root's too", () => {
    const tree = { key: 1, kids: [{ key: 2, kids: [{ key: 3, kids: [] }] }] };
    expect(line(tree, mask('key'))).toBe(
      '{"key": <number>, "kids": [{"key": <number>, "kids": [{"key": <number>, "kids": []}]}]}',
    );
  });

  test('numbers per label and per snapshot, in printed order', () => {
    const rules = [mask(['a', 'c', 'd'], { as: 'n', numbered: true }), mask('b', { as: 'm', numbered: true })];
    for (let run = 0; run < 2; run++) {
      expect(line({ d: 5, c: 7, b: 5, a: 5 }, rules)).toBe('{"a": <n 1>, "b": <m 1>, "c": <n 2>, "d": <n 1>}');
    }
  });

  test('numbers equal id objects alike, and never a Date', () => {
    const id = new ObjectId();
    const ids = [id, new ObjectId(), new ObjectId(id.toHexString()), new Date()];
    expect(line(ids, mask('$[*]', { numbered: true }))).toBe('[<ObjectId 1>, <ObjectId 2>, <ObjectId 1>, <date>]');
  });

  test.each([
    [expect.any(String), 'abc', 7, '7, which fails the check Any<String>'],
    [/^a/g, 'abc', 'b', "'b', which fails the check /^a/g"],
    [
      function isShort(text) {
        return text?.length < 4;
      },
      'abc',
      null,
      'null, which fails the check isShort',
    ],
  ])('checks the real value with %s', (check, good, bad, message) => {
    const rule = mask('n', { expect: check });
    expect(line([{ n: good }, { n: good }], rule)).toBe('[{"n": "<string>"}, {"n": "<string>"}]');
    expect(thrownBy(() => line({ rows: [{ n: bad }] }, rule))).toBe(
      `snapsieve: $.rows[0].n is ${message} of mask('n') at HERE.\nFix the value or the check: updating the snapshot will not get past it.`,
    );
  });
});

describe('a numbered string', () => {
  const code = mask('code', { as: 'code', numbered: true });

  test('is replaced wherever else it stands, before or after', () => {
    const value = {
      a: '/orders/K7Q2M9X4?x',
      b: { K7Q2M9X4: 1 },
      code: 'K7Q2M9X4',
      e: new Error('no K7Q2M9X4'),
      z: 'K7Q2M9X4',
    };
    expect(line(value, code)).toBe(
      '{"a": "/orders/<code 1>?x", "b": {"<code 1>": 1}, "code": "<code 1>", "e": [Error: no <code 1>], "z": "<code 1>"}',
    );
  });

  test('stays elsewhere if it is shorter than 8 characters', () => {
    expect(line({ code: 'K7Q2M9X', z: 'K7Q2M9X' }, code)).toBe('{"code": "<code 1>", "z": "K7Q2M9X"}');
  });

  test('takes the longest of two that overlap', () => {
    const value = [{ code: 'order-001' }, { code: 'order-0012' }, 'order-0012 order-001'];
    expect(line(value, code)).toContain('"<code 2> <code 1>"');
    expect(line([{ code: '12345678' }, { code: 'a12345678' }, 'a12345678 b12345678'], code)).toContain(
      '"<code 2> b<code 1>"',
    );
  });

  test("has one placeholder, the user's, where a preset knows it too", () => {
    const value = { a: `/u/${A}`, code: A, z: [A.toUpperCase(), B, { code: `x_${B}` }, `/x_${B}`] };
    expect(line(value, code)).toBe(
      '{"a": "/u/<code 1>", "code": "<code 1>", "z": ["<code 1>", "<uuid 1>", {"code": "<code 2>"}, "/<code 2>"]}',
    );
  });

  test('stays where it is kept, or where the rule is dropped', () => {
    const value = { code: 'K7Q2M9X4', kept: 'K7Q2M9X4', raw: sieve(['K7Q2M9X4'], reset) };
    expect(line(value, code, keep('kept'))).toBe('{"code": "<code 1>", "kept": "K7Q2M9X4", "raw": ["K7Q2M9X4"]}');
  });

  test('is replaced outside the within that numbered it', () => {
    expect(line({ a: 'ord_12345', b: ['ord_12345'] }, within('b', scrub(/ord_\d+/, { numbered: true })))).toBe(
      '{"a": "<scrubbed 1>", "b": ["<scrubbed 1>"]}',
    );
  });
});

describe('scrub', () => {
  test('reaches strings, keys and error messages', () => {
    const value = { 'k-x': new Map([['x', 'axbx']]), e: new Error('x!') };
    expect(line(value, scrub('x'))).toBe(
      '{"e": [Error: <scrubbed>!], "k-<scrubbed>": Map {"<scrubbed>" => "a<scrubbed>b<scrubbed>"}}',
    );
  });

  test('takes text as text, in what it finds and in what it writes', () => {
    expect(line('a.*b axb $&', scrub('.*', { as: "$&$'" }), scrub('$&'))).toBe(`"a<$&$'>b axb <scrubbed>"`);
  });

  test('does not scan replaced text again', () => {
    expect(line('a b', scrub('a', { as: 'b' }), scrub('b', { as: 'a' }))).toBe('"<b> <a>"');
  });

  test.each([/a/, /a/g, /a/y, /a/gy, /a*/, /a|(?=b)/u])('finds every match of %s, and no empty one', (pattern) => {
    pattern.lastIndex = 2;
    expect(line(['ba😀a', 'a'], scrub(pattern, { as: 'x' }))).toBe('["b<x>😀<x>", "<x>"]');
    expect(pattern.lastIndex).toBe(2);
  });

  test('settles overlaps so that nothing of a match shows', () => {
    expect(line('ab', scrub('ab', { as: 'first' }), scrub('ab', { as: 'later' }))).toBe('"<later>"');
    expect(line(`${A} 12`, scrub(/\d+/, { as: 'n' }))).toBe('"<uuid 1> <n>"');
    expect(line('abc', scrub('ab', { as: 'x' }), scrub('bc', { as: 'y' }))).toBe('"<x><y>"');
  });

  test("beats a preset's guess at the same text", () => {
    expect(line({ id: 'cus_NffrFeUfNV2Hib' }, scrub(/cus_\w+/, { as: 'customer' }))).toBe('{"id": "<customer>"}');
  });
});
