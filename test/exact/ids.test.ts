import { createHash, randomBytes, randomUUID as uuid } from 'node:crypto';
import { mkdtempSync, rmdirSync } from 'node:fs';
import { hostname } from 'node:os';
import pino from 'pino';
import { expect, test } from 'vitest';
import { exact, explain, format, mask, presets, reset, scrub, unordered, without } from '../../src/entries/index.js';
import { exactLine, line } from '../support/line.js';
import { seeded, shuffled, textFrom } from '../support/seeded.js';
import { messages, orders } from './fixtures/orders.js';

const BASE62 = Array.from({ length: 75 }, (_, at) => String.fromCharCode(48 + at)).filter((char) =>
  /[^\W_]/.test(char),
);
const random = seeded(1);
const word = (length) => textFrom(random, BASE62, length);

test('ids from an imported module or JSON file stay, so the wrong one and the wrong order differ', () => {
  const [a, b] = orders.map(({ id }) => id);
  expect(exactLine([a, `/o/${b.toUpperCase()}`, { id: messages[0].id }])).not.toContain('<');
  expect(exactLine({ id: a })).not.toBe(exactLine({ id: b }));
  expect(exactLine([a, b])).not.toBe(exactLine([b, a]));
  expect(explain({ id: messages[0].id, other: uuid() }, reset, exact).members.map(({ reason }) => reason)).toEqual([
    'written in test/exact/fixtures/messages.json',
    "presets.ids: not written in the test's sources",
  ]);
});

test("evidence overrules no user's rule and no pack", () => {
  const { id } = orders[0];
  expect(exactLine([{ id }, id], mask('id', { as: 'id', numbered: true }))).toBe('[{"id": "<id 1>"}, "<id 1>"]');
  expect(exactLine(`Bearer ${id}`, presets.http)).toBe('"Bearer <token 1>"');
});

test('a prefixed random word is an id under any name and inside text', () => {
  for (let length = 20; length <= 64; length++) {
    const value = { plan: `price_${word(length)}`, url: `/v1/resp-${word(length)}/items?key=sk_test_${word(length)}` };
    expect(exactLine(value)).toBe('{"plan": "<id>", "url": "/v1/<id>/items?key=<id>"}');
  }
});

test.each([
  `sha256-${createHash('sha256').update('a').digest('base64')}`,
  `sha512-${word(40)}`,
  `blob_${randomBytes(20).toString('hex')}`,
  ['on', ['create', 'Account', 'Handler', 'Factory'].join('')].join('_'),
  `x_${word(13)}`,
])('%s stays', (text) => expect(exactLine(text)).toBe(`"${text}"`));

test('React ids are masked though they are written, and the rest of the text stays', () => {
  expect(['radix-_r_9_-trigger-a', 'radix-_r_a_-trigger-a'].map((id) => exactLine({ id }))).toEqual(
    Array(2).fill('{"id": "radix-<id>-trigger-a"}'),
  );
});

test('only an id that repeats, or is a key, has a number', () => {
  const [a, b, c] = [uuid(), uuid(), uuid()];
  expect(exactLine([a, b, `/x/${b}`, { [c]: 1 }])).toBe('["<uuid>", "<uuid 1>", "/x/<uuid 1>", {"<uuid 2>": 1}]');
  expect(exactLine([a, a])).not.toBe(exactLine([a, b]));
  expect(exactLine('n=5', scrub(/\d/, { as: 'id', numbered: true }))).toBe('"n=<id 1>"');
});

test('a new first row changes no other line', () => {
  const rows = (count) => Array.from({ length: count }, (_, at) => ({ id: uuid(), n: count - at }));
  const [before, after] = [50, 51].map((count) => format(rows(count), reset, exact).split('\n'));
  expect(after.toSpliced(1, 4)).toEqual(before);
});

test('the order of a shuffled list does not show in the numbers', () => {
  const texts = Array.from({ length: 30 }, () => {
    const [a, b, c] = [uuid(), uuid(), uuid()];
    return exactLine(
      shuffled(random, [
        [a, b],
        [b, uuid()],
        [c, c],
        [uuid(), uuid()],
      ]),
      unordered('$'),
    );
  });
  expect(new Set(texts).size).toBe(1);
});

test('a written path under /tmp stays, and one that was made does not', () => {
  const made = mkdtempSync('/tmp/job-');
  expect(exactLine({ outdir: '/tmp/site.out', made, other: ['/tmp', 'site.log'].join('/') })).toBe(
    '{"made": "<tmp>/<dir 1>", "other": "<tmp>/site.log", "outdir": "/tmp/site.out"}',
  );
  rmdirSync(made);
});

test('a written port stays, but not one that is just some number in data', () => {
  expect(exactLine([messages[0].url, { host: 'localhost', port: 45872 }, `localhost:${messages[0].size}`])).toBe(
    `["${messages[0].url}", {"host": "localhost", "port": 45872}, "localhost:<port>"]`,
  );
});

test('a pino record is steady as an object and as a line, and another pid or host stays', () => {
  let text;
  pino({}, { write: (given) => (text = given.trim()) }).info('up');
  const host = hostname() === 'localhost' ? 'localhost' : '<hostname>';
  expect(exactLine(text)).toBe(`"{"level":30,"time":<timestamp ms>,"pid":<pid>,"hostname":"${host}","msg":"up"}"`);
  expect(exactLine(JSON.parse(text))).toBe(
    `{"hostname": "${host}", "level": 30, "msg": "up", "pid": <pid>, "time": <timestamp ms>}`,
  );
  expect(exactLine({ pid: process.pid + 1, host: 'db', n: process.pid })).not.toContain('<');
  expect(exactLine({ pid: process.pid }, without(presets.machine))).not.toContain('<');
  expect(line({ pid: process.pid }, presets.machine)).toBe('{"pid": <pid>}');
});
