import { execFileSync } from 'node:child_process';
import vm from 'node:vm';
import { Temporal } from '@js-temporal/polyfill';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { format } from '../../src/entries/index.js';
import { line } from '../support/line.js';

test('Dates are masked in place, from any realm', () => {
  const rows = [
    { at: new Date(), v: 'a' },
    { at: vm.runInNewContext('new Date()'), v: 'b' },
  ];
  expect(line(rows)).toBe('[{"at": <date>, "v": "a"}, {"at": <date>, "v": "b"}]');
  expect(line([new Date().toISOString(), new Date(NaN), new Map([[new Date(), 1]])])).toBe(
    '["<date>", Date { NaN }, Map {<date> => 1}]',
  );
});

test('two clock reads print the same whether or not they are equal', () => {
  const row = (gap) => ({
    createdAt: new Date(0),
    updatedAt: new Date(gap),
    text: new Date(gap).toISOString(),
    iat: 1.7e9 + gap,
  });
  expect(format(row(0))).toBe(format(row(1)));
});

test.each([
  '2024-03-09T10:11',
  '2024-03-09T10Z',
  '2024-03-09T10:11:12',
  '2024-03-09t10:11:12z',
  '2024-03-09T10:11:12.123456789+05:30',
  '2024-03-09T10:11:12,5-0800',
  '20240309T101112Z',
  '2024-03-09 10:11:12.345+00',
  '2024-03-09 10:11:12.345 +00:00',
  '2024-03-09T10:11:12+01:00[Europe/Paris][u-ca=iso8601]',
  '2024-03-09T10:11:12+00:00[UTC]',
  'Sat, 09-Mar-2024 10:11:12 GMT',
  'Sat, 9 Mar 2024 10:11:12 +0100',
])('%s is masked whole and inside text', (text) => {
  expect(line([text, `at ${text}, [${text}][INFO] ${text}`])).toBe('["<date>", "at <date>, [<date>][INFO] <date>"]');
});

test('every form of every Date is masked', () => {
  const property = fc.property(
    fc.date({ noInvalidDate: true }),
    fc.date({ min: new Date(0), max: new Date(1e14), noInvalidDate: true }),
    (any, date) => {
      const forms = [any.toISOString(), date.toUTCString(), date.toString()];
      expect(forms.map((form) => format(form))).toEqual(forms.map(() => '"<date>"'));
    },
  );
  fc.assert(property, { seed: 10, numRuns: 1000 });
});

test("Temporal's text is masked in every time zone", () => {
  const instant = Temporal.Instant.fromEpochMilliseconds(1.7e12 + 1);
  const zoned = Intl.supportedValuesOf('timeZone').map((zone) => instant.toZonedDateTimeISO(zone));
  expect(new Set(zoned.map((value) => format(value)))).toEqual(new Set(['"<date>"']));
});

test.each([
  ['Asia/Kolkata', 'de_DE'],
  ['America/St_Johns', 'ja_JP'],
])('Date#toString is masked in %s and %s', (TZ, LC_ALL) => {
  const text = execFileSync(process.execPath, ['-p', 'String(new Date())'], { env: { TZ, LC_ALL }, encoding: 'utf8' });
  expect(format(text.trim())).toBe('"<date>"');
});

test("a log line's level is no time zone", () => {
  expect(format('2024-03-09T10:11:12Z[INFO] up')).toBe('"<date>[INFO] up"');
});

test.each([
  '1990-05-17',
  'born 1990-05-17 in Leeds',
  '10:11:12',
  '1.2.3',
  '2024-13-40T10:11',
  '12024-03-09T10:11',
  '2024-03-09 10 items',
])('%s stays', (text) => expect(format(text)).toBe(`"${text}"`));

test.each([
  'createdAt',
  'expires_at',
  'timestamp',
  'time',
  'mtimeMs',
  'birthtimeMs',
  'iat',
  'exp',
  'START_TIME',
  'lastSeen',
  'created',
])('an epoch number under %s is masked', (name) => {
  const epochs = [1_700_000_000, 1.7e12 + 0.5, 1.7e15, 1_700_000_000_000_000_000n, '1700000000'];
  expect(line({ [name]: 1.7e12 })).toBe(`{"${name}": <timestamp>}`);
  expect(line({ [name]: epochs })).toBe(
    `{"${name}": [<timestamp>, <timestamp>, <timestamp>, <timestamp>, "<timestamp>"]}`,
  );
});

test('other numbers stay', () => {
  const value = {
    time: 12,
    createdAt: 0,
    maxTime: 604_800_000,
    price: 1.7e9,
    lat: 1.7e9,
    format: 1.7e12,
    birthDate: 1e12,
    timeout: 1.7e9,
  };
  expect(format(value)).not.toContain('<');
});
