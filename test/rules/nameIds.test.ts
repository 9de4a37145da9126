import { ObjectId } from 'bson';
import { JSDOM } from 'jsdom';
import { createElement as h } from 'react';
import { describe, expect, test } from 'vitest';
import * as api from '../../src/entries/index.js';
import { overrideRules } from '../../src/entries/vitest.js';
import { A, B, C, exactLine, line, thrownBy } from '../support/line.js';
import { seeded, uuidFrom } from '../support/seeded.js';

const { formatDiff, keep, nameIds, reset, sieve, unordered } = api;
const random = seeded(36);
const fresh = () => ({ carol: { id: uuidFrom(random) }, dan: { id: uuidFrom(random) }, ticket: uuidFrom(random) });

describe.each(['stable', 'strict', 'exact'])('under %s', (set) => {
  const print = (value, ids) => line(value, reset, api[set], nameIds(ids));

  test('names are steady, and a change beside an id or a link to the wrong one shows', () => {
    const comment = (ids, author = 'carol', text = 'hi') =>
      print({ authorId: ids[author].id, on: ids.ticket, text }, ids);
    expect(comment(fresh())).toBe('{"authorId": "<carol>", "on": "<ticket>", "text": "hi"}');
    expect(comment(fresh(), 'dan')).toBe('{"authorId": "<dan>", "on": "<ticket>", "text": "hi"}');
    expect(comment(fresh(), 'carol', 'bye')).not.toBe(comment(fresh()));
  });

  test('it reaches text, keys, errors and markup', () => {
    const ids = fresh();
    const { id } = ids.carol;
    const value = {
      url: `/users/${id}/tickets/${ids.ticket}?next=%2Fusers%2F${id}`,
      byId: { [id]: 1 },
      map: new Map([[id, 2]]),
      error: new Error(`no ${id}`),
      dom: JSDOM.fragment(`<a href="/u/${id}">${id}</a>`).firstChild,
      react: h('b', { title: id }, id),
    };
    const text = print(value, ids);
    expect(text).toContain('"/users/<carol>/tickets/<ticket>?next=%2Fusers%2F<carol>"');
    expect([text.match(/carol/g).length, /uuid|[\da-f]{8}-/.test(text)]).toEqual([9, false]);
  });

  test("an ObjectId, or a record's _id, is named as an object and as text", () => {
    const [user, post] = [{ _id: new ObjectId() }, new ObjectId()];
    expect(print({ a: user._id, b: String(user._id), c: post }, { user, post })).toMatch(
      /^\{"a": "?<user>"?, "b": "<user>", "c": "?<post>"?\}$/,
    );
  });
});

test('a named id takes no number, so a new field renumbers nothing', () => {
  const ids = fresh();
  const other = uuidFrom(random);
  expect(exactLine({ a: ids.ticket, b: other, c: other }, nameIds(ids))).toBe(
    '{"a": "<ticket>", "b": "<uuid 1>", "c": "<uuid 1>"}',
  );
});

test('an id that is written in the test is named too, unless it is kept', () => {
  expect(exactLine({ a: A, b: A }, nameIds({ carol: A }), keep('b'))).toBe(`{"a": "<carol>", "b": "${A}"}`);
});

test('ids are text, and a short one is named only as a whole word', () => {
  expect(
    line(['u1', 'u10', 'menu1', '/u1/', 'a.c', 'abc', 'a.c.d'], nameIds({ ann: 'u1', dot: 'a.c', '$&': 'a.c.d' })),
  ).toBe('["<ann>", "u10", "menu1", "/<ann>/", "<dot>", "abc", "<$&>"]');
});

test('items are sorted by their names', () => {
  for (const [ann, bo] of [
    [A, B],
    [B, A],
  ])
    expect(line([A, B], nameIds({ ann, bo }), unordered('$'))).toBe('["<ann>", "<bo>"]');
});

test('it works in sieve and in overrideRules, where the rules of two calls add up', () => {
  overrideRules(nameIds({ carol: A }));
  overrideRules(nameIds({ dan: B }));
  expect(sieve([A, B, C], nameIds({ eve: C }))).toMatchInlineSnapshot(`
    [
      "<carol>",
      "<dan>",
      "<eve>",
    ]
  `);
});

test('it tells apart the ids that toEqualFiltered and formatDiff take for equal', () => {
  const [first, second] = [uuidFrom(random), uuidFrom(random)];
  expect({ id: first }).toEqualFiltered({ id: second });
  expect(formatDiff(api.format({ id: first }), api.format({ id: second }))).not.toContain('+');
  const named = nameIds({ first, second });
  expect(sieve({ id: first }, named)).not.toEqualFiltered({ id: second });
  expect(formatDiff(api.format({ id: first }, named), api.format({ id: second }, named))).toContain('<second>');
});

test.each([
  [{ a: 7 }, 'Any count could equal a number'],
  [{ a: { id: 7 } }, "a value of type number as the id of 'a'"],
  [{ a: undefined }, 'Pass a non-empty string, an ObjectId, or a record'],
  [{ a: '' }, 'an empty string'],
  [{ a: { name: 'ann' } }, "as the id of 'a'"],
  [{ a: A, b: { id: A } }, "the same id for 'a' and 'b'"],
  [[A], 'an object of ids by their names'],
])('%j is an error', (ids, words) => expect(thrownBy(() => nameIds(ids))).toContain(words));
