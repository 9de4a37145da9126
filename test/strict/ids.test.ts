import { readFileSync } from 'node:fs';
import { createId } from '@paralleldrive/cuid2';
import { ObjectId } from 'bson';
import { nanoid } from 'nanoid';
import { ulid } from 'ulid';
import { v1, v4, v6, v7 } from 'uuid';
import { describe, expect, test } from 'vitest';
import { presets, without } from '../../src/entries/index.js';
import { nameScore } from '../../src/rules/presets/detectors/letterPairs.js';
import { uuidsExcept } from '../../src/rules/presets/detectors/uuids.js';
import { isGeneratedId, isWrittenFixedId, isWrittenUuid } from '../../src/rules/presets/detectors/writtenIds.js';
import { A, strictLine } from '../support/line.js';
import { seeded } from '../support/seeded.js';

/** `SAMPLES=3000000` makes the measurement that the docs quote. */
const SAMPLES = Number(process.env.SAMPLES ?? 50_000);
const [DIGITS, LOWER] = ['0123456789', 'abcdefghijklmnopqrstuvwxyz'];
const [HEX, BASE62] = [`${DIGITS}abcdef`, DIGITS + LOWER + LOWER.toUpperCase()];

test.each([
  ...[
    '11111111-1111-4111-8111-111111111111',
    '00000000-0000-4000-8000-000000000002',
    'ffffffff-ffff-ffff-ffff-ffffffffffff',
  ],
  ...[
    '123e4567-e89b-12d3-a456-426614174000',
    '550e8400-e29b-41d4-a716-446655440001',
    'a1b2c3d4-e5f6-7890-abcd-ef1234567890',
  ],
  ...[
    'deadbeef-dead-4eef-8ead-beefdeadbeef',
    '12345678-1234-5678-1234-567812345678',
    'AAAAAAAA-BBBB-CCCC-DDDD-EEEEEEEEEEEE',
  ],
  ...['000000000000000000000001', '507f1f77bcf86cd799439012', 'abcdefabcdefabcdefabcdef', '01ARZ3NDEKTSV4RRFFQ69G5FAV'],
  ...[
    'CartsController_remove',
    'OrdersController_create',
    'noShadowInNestedBlock',
    'findAllByOwnerId',
    'find_all_by_owner_id_v2',
  ],
  ...[
    'getUserProfileWithOrdersAndInvoices',
    'GB29NWBK60161331926819',
    'CH9300762011623852957',
    'SKU-2024-BLUE-XL-0001',
  ],
  ...[
    'X7Q9-ZK2M-PL4W-8RT5-QQ1',
    `5${'0'.repeat(23)}`,
    '184467440737095516153829',
    '10000000000000000001',
    'user_administrators',
  ],
])('%s was written, and stays', (id) => expect(strictLine({ id })).toBe(`{"id": "${id}"}`));

test.each(Object.entries({ v1, v4, v6, v7, nanoid, ulid, createId, objectId: () => String(new ObjectId()) }))(
  "%s's ids are masked, and a broken link fails",
  (_, make) => {
    const [id, other] = [make(), make()];
    expect(strictLine({ id, ownerId: id })).toMatch(/^\{"id": "<(\w+) 1>", "ownerId": "<\1 1>"\}$/);
    expect(strictLine({ id, ownerId: other })).toMatch(/"ownerId": "<\w+ 2>"/);
  },
);

test('so are those from a clock faked to 1970', () => {
  expect(
    strictLine([v7({ msecs: 0 }), ulid(1), String(ObjectId.createFromHexString('000000009f3c41d7be2a58c6'))]),
  ).toBe('["<uuid 1>", "<id 1>", "<id 2>"]');
});

test('an id is found through percent-encoding and colours, with the same number', () => {
  const id = '6b2758ce9f3c41d7be2a58c6';
  expect(strictLine([`\x1b[32m${id}\x1b[39m`, `%2F${id}`, A.replaceAll('-', '%2D'), A, '%3Ar1%3A'])).toBe(
    '["\x1b[32m<id 1>\x1b[39m", "%2F<id 1>", "<uuid 1>", "<uuid 1>", "<id 2>"]',
  );
  expect(strictLine([A, { id: nanoid() }], without(presets.ids))).not.toContain('<');
});

describe('both kinds of error', () => {
  const random = seeded(5);
  const bytes = Buffer.alloc(32);
  const draw = (alphabet, length) => {
    for (let at = 0; at < length; at++) bytes[at] = alphabet.charCodeAt(random() * alphabet.length);
    return bytes.toString('latin1', 0, length);
  };
  const uuid = (start, version) =>
    `${start}-${draw(HEX, 4)}-${version}${draw(HEX, 3)}-${draw('89ab', 1)}${draw(HEX, 3)}-${draw(HEX, 12)}`;
  const { whole } = uuidsExcept(isWrittenUuid);
  const isMissedUuid = (id) => whole(id) === undefined;
  const MISSES = {
    'uuid v4': () => isMissedUuid(uuid(draw(HEX, 8), 4)),
    'uuid v7': () => isMissedUuid(uuid(`01a2b3${draw(HEX, 2)}`, 7)),
    ObjectId: () => isWrittenFixedId(`6${draw(HEX, 23)}`),
    ulid: () => isWrittenFixedId(`01K${draw(`${DIGITS}ABCDEFGHJKMNPQRSTVWXYZ`, 23)}`),
    nanoid: () => !isGeneratedId(draw(`${BASE62}-_`, 21)),
    cuid2: () => !isGeneratedId(draw(LOWER, 1) + draw(DIGITS + LOWER, 23)),
    'a prefixed id': () => !isGeneratedId(`cus_${draw(BASE62, 14)}`),
    'a span id': () => !isGeneratedId(draw(HEX, 16)),
    'a snowflake': () => !isGeneratedId(`1${draw(DIGITS, 18)}`),
  };

  test.each(Object.entries(MISSES))(
    '%s is missed less than once in a million',
    { timeout: 600_000 },
    (name, isMissed) => {
      let misses = 0;
      for (let count = 0; count < SAMPLES; count++) misses += Number(isMissed());
      if (process.env.SAMPLES) console.log(name, misses);
      expect(misses).toBeLessThan(SAMPLES / 1e6);
    },
  );

  test("the bound on a name's score holds, since the odds of all texts add up to no more than one", () => {
    const chars = [...BASE62, '-', '_'];
    const texts = chars.flatMap((a) => chars.flatMap((b) => chars.map((c) => a + b + c)));
    const total = texts.reduce((sum, text) => sum + 2 ** nameScore(text, 1), 0);
    expect(total).toBeLessThanOrEqual(1);
    expect(total).toBeGreaterThan(0.99);
  });

  test('fewer than 15 in 1,000 real identifiers are masked', () => {
    const code = ['lib.dom.d.ts', 'typescript.d.ts'].map((name) =>
      readFileSync(`node_modules/typescript/lib/${name}`, 'utf8'),
    );
    const names = [
      ...new Set(
        code
          .join('')
          .replace(/\/\*[^]*?\*\//g, '')
          .match(/\b[A-Za-z_]\w{15,47}\b/g),
      ),
    ];
    const masked = names.filter(isGeneratedId);
    if (process.env.SAMPLES) console.log('identifiers', masked.length, 'of', names.length);
    expect(names.length).toBeGreaterThan(5000);
    expect(masked.length / names.length).toBeLessThan(0.015);
  });
});
