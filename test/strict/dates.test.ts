import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { worker } from '../../src/platform/host/worker.js';
import { presets, without } from '../../src/entries/index.js';
import { readTime } from '../../src/platform/support/times.js';
import { strictLine } from '../support/line.js';

afterEach(() => (vi.restoreAllMocks(), vi.useRealTimers(), vi.unstubAllEnvs()));

const later = new Date('2031-05-04T09:10:11.123Z');
const seconds = Math.floor(+later / 1000);

test.each([
  ...['2024-02-29T10:11:12.345Z', '2025-12-31T23:59:59.999Z', '2100-01-01T00:00:01.000Z', '1970-01-01T00:00:00.000Z'],
  '2031-05-04T09:00:00.000Z',
])('%s was written down, and stays as a Date and as text', (text) => {
  expect(strictLine([new Date(text), text])).toBe(`[${text}, "${text}"]`);
});

test.each([
  ...['2031-05-04T10', '2031-05-04 09:00:00', '2031-05-04T09:00+05:30', '20310504T0900Z', '2025-12-31T23:59:01-11:00'],
  ...[
    'Thu, 01 Jan 1970 00:00:01 GMT',
    'Sunday, 06-Nov-94 08:49:37 GMT',
    'Sun Nov  6 08:49:37 1994',
    '+012031-05-04T09:10Z',
  ],
  '?from=2031-05-04T09%3A00%3A00Z',
])('%s stays', (text) => expect(strictLine(text)).toBe(`"${text}"`));

test.each([
  [later.toISOString(), '<date iso>'],
  ['2031-05-04 09:10:11+02', '<date iso>'],
  ['2031-05-04T09:10:11+02:00[Europe/Paris]', '<date iso>'],
  ['20310504T091011Z', '<date iso>'],
  ['2031-05-04T09:00:00.001', '<date local>'],
  ['2031-05-04 09:10:11', '<date local>'],
  [later.toUTCString(), '<date http>'],
  ['Expires=Sun, 04-May-2031 09:00:00 GMT;', 'Expires=<date http>;'],
  ['Sunday, 04-May-31 09:10:11 GMT', '<date http>'],
  ['Sun May  4 09:10:11 2031', '<date http>'],
  [later.toString(), '<date js>'],
  [`?a=${encodeURIComponent(later.toISOString())}&b=%C3%A9`, '?a=<date iso>&b=%C3%A9'],
  [
    String(new URLSearchParams({ é: later.toUTCString(), b: '2031-05-04 09:10:11+02:00' })),
    '%C3%A9=<date http>&b=<date iso>',
  ],
  ['\x1b[2m2031-05-04\x1b[0m \x1b[1m09:10:11\x1b[0m ok', '\x1b[2m<date local>\x1b[0m ok'],
])('%s prints as %s', (text, printed) => expect(strictLine(text)).toBe(`"${printed}"`));

test('any time that a clock can give is masked in each form, and read rightly', () => {
  const times = fc.date({ min: new Date('2026-01-02'), max: new Date('2099-12-30'), noInvalidDate: true });
  const property = fc.property(
    times.filter((date) => date.getUTCSeconds() > 0),
    (date) => {
      const texts = [date.toISOString(), date.toISOString().slice(0, 19), date.toUTCString(), date.toString()];
      expect(strictLine([date, ...texts])).toBe('[<date>, "<date iso>", "<date local>", "<date http>", "<date js>"]');
      for (const { clock, offset } of texts.map(readTime)) expect(Math.abs(clock - offset - +date)).toBeLessThan(1000);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a time on the hour is masked when the real clock is there, in UTC or the local zone', () => {
  const hour = Date.parse('2031-05-04T09:00:00Z');
  vi.stubEnv('TZ', 'Etc/GMT-2');
  const values = [new Date(hour), '2031-05-04T09:00:00Z', '2031-05-04 09:00:00', '2031-05-04 11:00:00', { at: hour }];
  const { startedAt } = worker;
  try {
    worker.startedAt = hour - 5000;
    vi.spyOn(worker, 'now').mockReturnValue(hour + 30_000);
    expect(strictLine(values)).toBe('[<date>, "<date iso>", "<date local>", "<date local>", {"at": <timestamp ms>}]');
    expect(strictLine(['2031-05-04T10:00:00Z', '2031-05-04 10:00:00'])).not.toContain('<date');
  } finally {
    worker.startedAt = startedAt;
  }
});

test('a fake clock is not the real one', () => {
  vi.useFakeTimers({ now: Date.parse('2031-05-04T09:00:00Z') });
  expect(strictLine(new Date())).toBe('2031-05-04T09:00:00.000Z');
});

test('an epoch number keeps its unit', () => {
  const value = {
    exp: seconds,
    at: +later,
    timeUs: +later * 1000,
    ts: BigInt(+later) * 1_000_000n,
    date: String(seconds),
  };
  expect(strictLine(value)).toBe(
    '{"at": <timestamp ms>, "date": "<timestamp s>", "exp": <timestamp s>, "timeUs": <timestamp us>, "ts": <timestamp ns>}',
  );
});

test.each([
  { createdAt: 1.7e12 + 1 },
  { ttlInMs: 30 * 864e5 },
  { staleTime: 30 * 864e5 },
  { staleTime: 45 * 864e5 },
  { expiresInMs: seconds },
  { yearToDate: seconds },
  { seconds, minutes: 1 },
  { seconds: 90, nanos: 5 },
])('%j stays', (value) => expect(strictLine(value)).not.toContain('<'));

test('a record of seconds and nanos is masked', () => {
  expect(
    strictLine([
      { seconds, nanos: 0 },
      { seconds: String(seconds), nanoseconds: 5, n: 1 },
    ]),
  ).toBe(
    '[{"nanos": <nanos>, "seconds": <timestamp s>}, {"n": 1, "nanoseconds": <nanos>, "seconds": "<timestamp s>"}]',
  );
});

test('without(presets.dates) drops all of it', () => {
  expect(
    strictLine([later, later.toISOString(), { at: +later, seconds, nanos: 1 }], without(presets.dates)),
  ).not.toContain('<');
});
