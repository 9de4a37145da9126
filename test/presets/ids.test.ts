import { createHash, randomBytes } from 'node:crypto';
import { createId } from '@paralleldrive/cuid2';
import { ObjectId } from 'bson';
import { customRandom, urlAlphabet } from 'nanoid';
import { ulid } from 'ulid';
import { NIL, v1, v4, v7 } from 'uuid';
import { describe, expect, test } from 'vitest';
import { format } from '../../src/entries/index.js';
import { isWords } from '../../src/rules/presets/detectors/idShapes.js';
import { A, B, line } from '../support/line.js';
import { seeded, textFrom } from '../support/seeded.js';

const bytes = seeded(2);
const objectId = () => new ObjectId().toHexString();
const textsOf = (count, make) => [...new Set(Array.from({ length: count }, () => line(make())))];

test.each([
  ['uuid v1', v1, 'uuid'],
  ['uuid v4', v4, 'uuid'],
  ['uuid v7', v7, 'uuid'],
  ['ulid', ulid, 'id'],
  ['bson', objectId, 'id'],
])('every %s is masked, anywhere', (_, make, label) => {
  expect(textsOf(2000, () => [make(), `/a/${make()}`, `file_${make()}.txt`])).toEqual([
    `["<${label} 1>", "/a/<${label} 2>", "file_<${label} 3>.txt"]`,
  ]);
});

test.each([
  ['nanoid', 2000, customRandom(urlAlphabet, 21, (size) => Uint8Array.from({ length: size }, () => bytes() * 256))],
  ['cuid2', 300, createId],
  ['span id', 2000, () => randomBytes(8).toString('hex')],
])('every %s under an id-like name is masked, and then elsewhere', (_, count, make) => {
  const row = (id = make()) => ({ a: `/u/${id}`, userId: id });
  expect(textsOf(count, row)).toEqual(['{"a": "/u/<id 1>", "userId": "<id 1>"}']);
});

test.each([
  ['all lower-case letters', 'qwertyuiopasdfghjklzxcvb'],
  ['a nanoid with no digit', 'VqStGXRb_ZxjdHiaB-myT'],
  ['a nanoid in one case', 'v1stgxr8_z5jdhi6b-myt'],
  ['a cuid', 'cjld2cjxh0000qzrmn831i7rn'],
  ['a prefixed id', 'cus_NffrFeUfNV2Hib'],
  ['a snowflake', '1541815603606036480'],
])('an unlucky id is still masked: %s', (_, id) => {
  expect(line({ id })).toBe('{"id": "<id 1>"}');
});

describe('the chance that a nanoid passes for words', () => {
  const LOWER = 'abcdefghijklmnopqrstuvwxyz';

  test('is below one in a million', () => {
    const random = seeded(1);
    const share = (make) => Array.from({ length: 200_000 }, make).filter(isWords).length / 200_000;
    // Sampling only the alphabets in which words can be written makes so rare an event measurable.
    const oneCase = share(() => textFrom(random, `${LOWER}0123456789-_`, 21)) * (38 / 64) ** 21;
    const capitalised = (text) => text.replace(/(?<=^|[-_])[a-z]/g, (letter) => letter.toUpperCase());
    const titleCase = share(() => capitalised(textFrom(random, `${LOWER}0123456789-_`, 21))) * (38 / 64) ** 21;
    // 654 ways to lay out 21 letters as two to four words of three or more, in camel or Pascal case.
    const camelCase =
      share(() =>
        `${textFrom(random, LOWER, 10)}-${textFrom(random, LOWER, 11)}`.replace(/-(.)/, (_, l) => l.toUpperCase()),
      ) *
      654 *
      (26 / 64) ** 21;
    expect(urlAlphabet).toHaveLength(64);
    expect(Math.min(oneCase, titleCase, camelCase)).toBeGreaterThan(0);

    expect(2 * oneCase + titleCase + camelCase).toBeLessThan(1e-6);
  });
});

test.each(['id', '_id', 'ID', 'userId', 'userID', 'user_id', 'x-request-id', 'uid'])(
  '%s is an id-like name',
  (name) => {
    expect(line({ [name]: 'V1StGXR8_Z5jdHi6B-myT' })).toBe(`{"${name}": "<id 1>"}`);
  },
);

test('lists of ids are masked, and other names are not id-like', () => {
  const id = 'V1StGXR8_Z5jdHi6B-myT';
  expect(line({ ids: [id], tagIDs: new Set([`${id}x`]) })).toBe('{"ids": ["<id 1>"], "tagIDs": Set {"<id 2>"}}');
  expect(format({ paid: id, valid: id, idea: id })).not.toContain('<');
});

test('a UUID is found at the very end, in a name, and in upper case beside its twin', () => {
  expect(line([`id=${A}`, `file_${B}.txt`, A.toUpperCase(), `a${A}${B}0`, { id: `user_${A}` }])).toBe(
    '["id=<uuid 1>", "file_<uuid 2>.txt", "<uuid 1>", "a<uuid 1><uuid 2>0", {"id": "user_<uuid 1>"}]',
  );
});

test.each(['md5', 'sha1', 'sha256'])('a %s in hex stays', (algorithm) => {
  const hashes = Array.from({ length: 200 }, (_, n) => createHash(algorithm).update(String(n)).digest('hex'));
  expect(format(hashes.map((hash) => ({ checksum: hash, commitId: hash, text: `sum ${hash}.` })))).not.toContain('<');
});

test.each([
  NIL,
  42,
  1e15,
  '42',
  'user-1',
  'my-first-blog-post-21',
  'how-to-use-oauth2-in-2024',
  'PAYMENT_METHOD_DECLINED',
  'ORD-2024-ABC-00123456',
  'gpt-4o-mini-2024-07-18',
  'paymentMethodSelector',
  'Getting-Started-With-Vue',
  'user_administrators',
  '1.20.3-beta.1+build.5',
  '19.99',
  '1990-05-17',
  'ann.smith@example.com',
  'A sentence with spaces in it',
])('%s stays under an id-like name', (id) => {
  expect(format({ id })).not.toContain('<');
});

test.each(['_r_4_', ':r4:', '«r4»', ':R1H2:', '_R_1b_', ':rv:', ':r1ab:'])('the React id %s is masked', (id) => {
  expect(line([id, `radix-${id}`, `${id}-label ${id}`])).toBe('["<id 1>", "radix-<id 1>", "<id 1>-label <id 1>"]');
});

test.each([':rocket:', 'user:read:all', 'arn:aws:rds:eu', 'my_r_value_'])('%s is no React id', (text) => {
  expect(format(text)).toBe(`"${text}"`);
});
