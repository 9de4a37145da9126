import jwt from 'jsonwebtoken';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { exact, explain, keep, mask, presets, reset, without } from '../../src/entries/index.js';
import { exactLine } from '../support/line.js';
import { messages, orders } from './fixtures/orders.js';

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
const fromNow = (ms) => new Date(Date.now() + ms);
const reasonFor = (value) => explain([value], reset, exact).members[0].reason;

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

describe('a written time', () => {
  const date = new Date(orders[1].paidAt);

  test.each([date, date.toISOString(), date.toUTCString(), String(date), encodeURIComponent(date.toISOString())])(
    'stays as %s',
    (value) => expect(exactLine(value)).not.toContain('<'),
  );

  test('vouches for epoch numbers, and an epoch for a Date', () => {
    const value = { at: +date, exp: Math.floor(date / 1000), paid: { seconds: Math.floor(date / 1000), nanos: 5 } };
    expect(exactLine([value, new Date(messages[0].created * 1000)])).not.toContain('<');
  });

  test('vouches for nothing beside it', () => {
    expect(exactLine([new Date(+date + 1001), { at: +date + 1001 }])).toBe('[<date>, {"at": <timestamp ms>}]');
  });

  test('gives way to a rule, and goes with the preset', () => {
    expect(exactLine({ date }, mask('date'))).toBe('{"date": <date>}');
    expect(exactLine([new Date(), Date.now()], without(presets.dates))).not.toContain('<');
  });

  test('plus one month and plus two differ', () => {
    const plus = (months) => new Date(new Date(orders[0].paidAt).setUTCMonth(7 + months));
    expect([1, 2].map((months) => exactLine(plus(months)))).toEqual([1, 2].map((months) => plus(months).toISOString()));
  });

  test('may be written as the arguments of Date', () => {
    expect(exactLine([new Date(2029, 4, 6, 10, 7), new Date(Date.UTC(2029, 4, 6, 10, 8, 9))])).not.toContain('<');
  });

  test.each([
    'March 3, 2027 10:22:00',
    'Wed, 3 Mar 2027 10:23:05 pm PST',
    '3 March 2027 10:24 +0530',
    'Sept. 3 2027, 12:26:01.250 AM',
    '02/13/2027 09:21',
    '2027/2/14 9:28:30',
  ])('may be written as %s', (text) => expect(exactLine(new Date(text))).toBe(new Date(text).toISOString()));

  test('does not count in an inline snapshot', () => {
    expect(String(1.9e12 + 7)).toMatchInlineSnapshot(`"1900000000007"`);
    expect(exactLine(new Date(1.9e12 + 7))).toBe('<date>');
  });
});

describe('under a set clock', () => {
  const time = Date.parse('2027-02-10T09:20Z');
  const WAYS = {
    'fake timers': () => vi.useFakeTimers({ now: time }),
    'fake timers that have run on': () => vi.useFakeTimers({ now: time }).advanceTimersByTime(1234),
    'setSystemTime alone': () => vi.setSystemTime(time),
    'a spy on Date.now': () => vi.spyOn(Date, 'now').mockReturnValue(time),
    'a subclass': () =>
      vi.stubGlobal(
        'Date',
        class extends Date {
          static now = () => time;
        },
      ),
  };

  test.each(Object.keys(WAYS))('by %s, all that is worked out from it stays', (way) => {
    WAYS[way]();
    const claims = jwt.decode(jwt.sign({}, 'key', { expiresIn: 77 }));
    expect(exactLine([fromNow(14 * DAY), fromNow(17 * MINUTE + 3), claims])).not.toContain('<');
    expect(reasonFor(fromNow(17 * MINUTE + 3))).toBe("the test's clock is set");
  });

  test('a reading of the real clock is still masked', () => {
    const real = new Date();
    WAYS['fake timers']();
    expect(exactLine([real, new Date()])).toBe('[<date>, 2027-02-10T09:20:00.000Z]');
  });

  test('a spy is not called', () => {
    const spy = vi.spyOn(Date, 'now').mockReturnValueOnce(time).mockReturnValueOnce(5);
    exactLine(fromNow(7));
    expect([spy.mock.calls.length, Date.now()]).toEqual([1, 5]);
  });
});

test.each([
  ['90 seconds on', () => vi.useFakeTimers().advanceTimersByTime(90_000)],
  ['3 days on', () => vi.useFakeTimers().advanceTimersByTime(3 * DAY)],
  ['set to tomorrow', () => vi.setSystemTime(Date.now() + DAY)],
  ['set to a year ago', () => vi.useFakeTimers().setSystemTime(Date.now() - 400 * DAY)],
])('a fake clock that comes from the real one is not set: %s', (_, fake) => {
  fake();
  expect(exactLine([new Date(), { at: Date.now() }])).toBe('[<date>, {"at": <timestamp ms>}]');
});

test.each([-3 * 365 * DAY, -3 * 365 * DAY + HOUR, 14 * DAY, 5 * HOUR, 17 * MINUTE + 1, 100 * 365 * DAY])(
  'the present plus %i ms is masked',
  (ms) => expect(exactLine([fromNow(ms), fromNow(ms).toISOString()])).toBe('[<date>, "<date iso>"]'),
);

test.each([0, 5.5 * HOUR, 5.75 * HOUR, DAY - 1])('a computed round time stays: midnight plus %i ms', (ms) => {
  expect(exactLine(new Date(22_000 * DAY + ms))).toBe(new Date(22_000 * DAY + ms).toISOString());
});

test('an epoch of this run is masked under any name and in text, and other numbers stay', () => {
  const now = Date.now();
  const value = [
    now,
    { n: Math.floor(now / 1000), big: BigInt(now) * 1_000_000n },
    `{"at":${now}}`,
    `a-${now / 1000}.log`,
  ];
  expect(exactLine(value)).toBe(
    '[<timestamp ms>, {"big": <timestamp ns>, "n": <timestamp s>}, "{"at":<timestamp ms>}", "a-<timestamp s>.log"]',
  );
  expect(exactLine([now + DAY, `7${now}`, { n: now }], keep('n'))).not.toContain('<');
});

test('explain gives the evidence, whether a time stays or not', () => {
  expect([orders[0].paidAt, new Date(), fromNow(9 * DAY), new Date(5), new Date(1.9e12 + 7)].map(reasonFor)).toEqual([
    'written in test/exact/fixtures/orders.ts',
    'presets.dates: a reading of the real clock',
    'presets.dates: whole days from the real clock',
    'before 2026, or from 2100 on',
    expect.stringMatching(/^presets.dates: (not written in the test's sources|whole \w+ from the real clock)$/),
  ]);
});
