// Moves the real clock over a whole day, minute by minute. A snapshot that passed once has to pass at every moment.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { format as prettyFormat } from 'pretty-format';
import { afterEach, describe, expect, test } from 'vitest';
import { exact, reset, serializer, sieve } from '../../src/entries/index.js';
import { testFile, withStored } from '../../src/platform/host/testFile.js';
import { worker } from '../../src/platform/host/worker.js';
import { seeded } from '../support/seeded.js';

const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];
const MIDNIGHT = 21_300 * DAY;
const WRITTEN = ['2028-04-26T09:21:00Z', '2028-02-03T14:07:31.871Z', '2020-06-01T19:00:00Z'].map(Date.parse);
const [real, realFile] = [{ ...worker }, { ...testFile() }];

afterEach(() => {
  Object.assign(worker, real);
  Object.assign(testFile(), realFile);
});

function printAt(now, make, stored?) {
  Object.assign(worker, { startedAt: now - 400, now: () => now + 20 });
  Object.assign(testFile(), { startedAt: now - 100, set: 'exact' });
  const print = () => prettyFormat(sieve(make(now), reset, exact), { plugins: [serializer] });
  return withStored(() => stored, print);
}

function holdsAllDay(make, stored, minutes = 1) {
  for (let now = MIDNIGHT; now < MIDNIGHT + DAY; now += minutes * MINUTE) {
    // Every other minute is met at its very start.
    const moment = now + (now % (2 * MINUTE) === 0 ? 0 : 31_250);
    const text = printAt(moment, make, stored);
    if (text !== stored) expect(text, new Date(moment).toISOString()).toBe(stored);
  }
}

function formsOf(time) {
  const text = new Date(time).toISOString();
  const cut = [1, SECOND, MINUTE].map((unit) => new Date(time - (time % unit)));
  return [...cut, text, `${text.slice(0, 19)}Z`, text.slice(0, 16), { exp: Math.floor(time / SECOND) }];
}

const RECORDED = MIDNIGHT - 20 * DAY + 10 * HOUR + 38 * MINUTE + 21_500;

test.each([0, 90 * SECOND, 10 * MINUTE, 15 * MINUTE, -16 * MINUTE, 5 * HOUR, 14 * DAY])(
  'the present plus %i ms stays masked',
  (ms) => {
    const make = (now) => formsOf(now + ms);
    const stored = printAt(RECORDED, make);
    expect(stored).not.toMatch(/\d{4}/);
    holdsAllDay(make, stored);
  },
);

test('written times, and those worked out from them, stay spelled out', () => {
  const make = () => WRITTEN.flatMap((time) => [time, time + 31 * DAY]).map((time) => new Date(time));
  const stored = printAt(RECORDED, make);
  expect(stored).not.toContain('<');
  holdsAllDay(make, stored);
});

describe('years ago', () => {
  const ago = (now) => formsOf(now - 1096 * DAY);
  const masked = printAt(RECORDED, formsOf);

  test.each([0, 8 * SECOND, 5 * MINUTE])('worked out %i ms before the file starts, passes as stored', (ms) =>
    holdsAllDay((now) => ago(now - ms), masked, 7),
  );

  test('stays masked in an update for another change', () => {
    const stored = printAt(RECORDED, (now) => [formsOf(now), 1]);
    expect(printAt(RECORDED, (now) => [ago(now), 2], stored)).toBe(stored.replace('1,', '2,'));
  });

  test.each([0, MIDNIGHT, MIDNIGHT - 1096 * DAY + 7 * HOUR + 1234])('is not mistaken for the constant %i', (time) => {
    expect(printAt(RECORDED, () => new Date(time), '<date>')).toBe(new Date(time).toISOString());
  });
});

describe('a table of 300 old dates, read with fs', () => {
  function table(length) {
    const [random, folder] = [seeded(153), mkdtempSync(join(tmpdir(), 'sweep-'))];
    const row = () => new Date(1.6e12 + random() * 1e11).toISOString().slice(0, length).replace('T', ' ');
    writeFileSync(join(folder, 'a.csv'), Array.from({ length: 300 }, row).join('\n'));
    const rows = readFileSync(join(folder, 'a.csv'), 'utf8').split('\n');
    rmSync(folder, { recursive: true });
    return () => rows;
  }

  test('with no seconds, is recorded alike at any moment', () => {
    const make = table(16);
    for (const row of make().slice(0, 20))
      expect(printAt(MIDNIGHT + (Date.parse(`${row}Z`) % DAY) + 900, make)).not.toContain('<');
  });

  test.each([16, 19])('of %i characters, passes all day', { timeout: 60_000 }, (length) => {
    const make = table(length);
    const stored = printAt(RECORDED, make);
    expect(stored).not.toContain('<');
    holdsAllDay(make, stored);
  });
});
