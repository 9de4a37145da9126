import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import * as api from '../../src/entries/index.js';
import { failureOf } from '../support/matchers.js';

const { mask, omit, presets, reset, scrub, sieve, strict } = api;
const SECRET = 'p@ss "wörd"/+1';

test('it passes on what is hidden, masked or scrubbed whole', () => {
  class Account {
    name = 'ann';
    #pin = 4321;
  }
  expect(new Account()).toConcealMember('#pin');
  for (const rule of [omit('pin'), mask('pin'), scrub(SECRET), presets.secrets, mask('a')])
    expect(sieve({ a: { [rule === presets.secrets ? 'password' : 'pin']: SECRET }, n: 1 }, rule)).toConcealMember(
      /pin|password/,
    );
  expect(sieve({ pin: 12, n: 123, text: 'a12' }, omit('pin'))).toConcealMember('pin');
});

test('it finds a copy of what a toJSON dropped, and its advice works', async () => {
  const request = { body: { pin: '4321' }, toJSON: () => ({ text: '{"pin":"4321"}' }) };
  expect(request).toHideMember('pin');
  expect(await failureOf(() => expect(request).toConcealMember('pin'))).toBe(
    "expect(received).toConcealMember('pin')\n\nExpected 'pin' to be concealed, but the snapshot shows it:\n\n" +
      "  $.text  shown  the real text stands here too\n\nTo conceal it, add mask('$.text'), or scrub() the text itself.",
  );
  expect(sieve(request, mask('$.text'))).toConcealMember('pin');
});

test('a part that is masked is not enough', async () => {
  const url = 'pg://app:pw@localhost:54321/db';
  expect({ url }).toMaskMember('url');
  expect(await failureOf(() => expect({ url }).toConcealMember('url'))).toContain(
    '$.url  masked  only a part of it is masked',
  );
  expect(sieve({ url, log: `to ${url}` }, omit('url'))).not.toConcealMember('url');
});

test.each(
  Object.entries({
    'a text': `it was ${SECRET}!`,
    JSON: JSON.stringify({ SECRET }),
    'JSON in JSON': JSON.stringify(JSON.stringify(SECRET)),
    'ASCII-only JSON': JSON.stringify(SECRET).replace('ö', '\\u00f6'),
    'a URL': `?p=${encodeURIComponent(SECRET)}`,
    'a form': String(new URLSearchParams({ p: SECRET })),
    'a key': { [SECRET]: 1 },
    "a Map's key": new Map([[[SECRET], 1]]),
    'an error': new Error(SECRET),
    'the DOM': Object.assign(JSDOM.fragment('<p>').firstChild, { title: SECRET }),
  }),
)('it finds the secret in %s, and never says what it is', async (_, copy) => {
  for (const set of [[], [reset, strict]]) {
    for (const secret of [SECRET, { nested: [SECRET] }]) {
      const message = await failureOf(() =>
        expect(sieve({ secret, copy }, set, omit('secret'))).toConcealMember('secret'),
      );
      expect(message).toContain('$.copy');
      expect(message).not.toMatch(/p@ss|p%40ss/);
    }
  }
});

test('it finds the same object elsewhere, and bytes as hex', () => {
  const key = Buffer.from('secret key');
  for (const copy of [key, key.toString('hex'), key.toString('base64')])
    expect(sieve({ key, copy }, omit('key'))).not.toConcealMember('key');
});

test('a selector that matches nothing throws, also under .not', async () => {
  expect(await failureOf(() => expect({ pin: 1 }).not.toConcealMember('pni'))).toContain("Did you mean 'pin'?");
  expect(await failureOf(() => expect(sieve({ pin: 1 }, omit('pin'))).not.toConcealMember('pin'))).toContain(
    'not to be concealed, but it is',
  );
});
