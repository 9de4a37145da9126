// Users commit this text, so no release may change it. Add cases; never edit frozen.txt's.
import { randomUUID as uuid } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { List } from 'immutable';
import { createElement } from 'react';
import { expect, test } from 'vitest';
import { hidden, masked, ordered, renamed, shown } from '../../src/entries/decorators.js';
import * as s from '../../src/entries/index.js';
import { shuffled } from '../support/seeded.js';

const mixed = (...items) => shuffled(Math.random, items);
const now = new Date();
const [a, b, c, d, e] = Array.from({ length: 5 }, () => uuid());
const { proxy: revoked, revoke } = Proxy.revocable({}, {});
revoke();
const cycle = {};
cycle.self = cycle;
const form = new FormData();
form.append('file', new File(['abc'], 'a.txt'));

class Base {
  #x = 1;
}
class Face extends Base {
  static version = 1;
  #x = 2;
  _id = 3;
  _cache = 4;
  private pool = 5;
  get inverse() {
    return new Face();
  }
  get broken() {
    throw new TypeError('no');
  }
  shouldSerializeBroken() {
    return false;
  }
}
class Marked {
  a = 1;
  b = 2;
  c = 3;
  d = 4;
  _e = 5;
}
[hidden, masked, renamed('z'), ordered(-1), shown].forEach((decorate, at) =>
  decorate(Marked.prototype, Object.keys(new Marked())[at]),
);

const CASES = {
  dates: [
    now,
    now.toISOString(),
    now.toUTCString(),
    String(now),
    'at 2024-03-09 10:11:12',
    '1990-05-17',
    new Date(NaN),
    { createdAt: +now, took: 1.7e12 },
  ],
  ids: {
    uuids: [a, b.toUpperCase(), `/x/${b}`, '00000000-0000-0000-0000-000000000000'],
    fixed: ['507f1f77bcf86cd799439011', '01ARZ3NDEKTSV4RRFFQ69G5FAV', ':r1:', '«r2»', '_r_3_'],
    ids: [
      'V1StGXR8_Z5jdHi6B-myT',
      'cus_NffrFeUfNV2Hib',
      '00f067aa0ba902b7',
      'my-first-blog-post-21',
      'd41d8cd98f00b204e9800998ecf8427e',
      'V1StGXR8_Z',
      7,
    ],
    url: '/V1StGXR8_Z5jdHi6B-myT',
  },
  paths: [`${process.cwd()}/src/index.ts`, `${homedir()}/.npmrc`, `${tmpdir()}/job-Ab12Cd/a.txt`, `${tmpdir()}/a.txt`],
  ports: ['http://localhost:41234/', '127.0.0.1:3000', { address: '::1', port: 41234 }],
  publicMembers: [new Face(), new Base(), { _links: 1 }],
  sortedCollections: [
    new Set(mixed('b', 'B', a, 10, 9, 9n, null, undefined, true, now, [1], { n: 1 }, new Face(), Symbol('s'))),
    new Map(mixed(['b', 1], [2, 1], [b, 1], ['a', 2])),
    Object.fromEntries(mixed([c, 2], [d, 1], ['z', 0], ['0', 0])),
  ],
  ties: [
    new Set(mixed([a, b], [b, c], [c, d], [e, e], [a, d])),
    c,
    new Set(mixed(new Set(mixed(a, b)), new Set(mixed(c, e)))),
  ],
  builtIns: [
    new Headers({ a: '1' }),
    new URLSearchParams('b=1&a=2&b=3'),
    form,
    new Request('http://a.example/'),
    new Response('x'),
  ],
  errorDetails: s.sieve(
    new AggregateError([Object.assign(new TypeError('a', { cause: 1 }), { code: 2 })], 'b'),
    s.presets.errorDetails,
  ),
  secrets: s.sieve({ password: 'a', apiKey: 1, tokenCount: 2 }, s.presets.secrets),
  shouldSerialize: s.sieve(new Face(), s.presets.shouldSerialize),
  placeholders: s.sieve(
    [1, 's', 1n, true, now, [], {}, new Face(), new Map(), () => {}, Symbol(), null, undefined, NaN],
    s.mask('$[*]'),
  ),
  numbering: s.sieve(
    { a: 5, b: 6, c: 5, text: 'x y x' },
    s.mask(/^[abc]$/, { numbered: true }),
    s.scrub('x'),
    s.scrub('y', { as: 'why', numbered: true }),
  ),
  markers: [cycle, revoked, new Error(a), s.sieve(List([1, a]), s.omit('$[0]')), createElement('p', { id: a }, b)],
  nonPublic: s.sieve([new Face(), Face], s.members({ nonPublic: true, getters: false, statics: true })),
  json: s.sieve(['{"a":1}', '[12345678901234567890]'], s.parseJson('$[*]')),
  decorators: new Marked(),
};

const frozen = readFileSync(`${import.meta.dirname}/frozen.txt`, 'utf8')
  .split(/^# (\w+)\n/m)
  .slice(1);

test.each(Object.entries(CASES))('%s prints as it did when it was released', (name, value) => {
  expect(s.format(value)).toBe(frozen[frozen.indexOf(name) + 1].trimEnd());
});

test('no frozen case has been dropped', () => {
  expect(frozen.filter((_, at) => at % 2 === 0)).toEqual(Object.keys(CASES));
});
