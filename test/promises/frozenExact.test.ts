// Users commit this text, so no release may change it. Add cases; never edit frozenExact.txt's.
import { randomUUID as uuid } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as s from '../../src/entries/index.js';
import { LATER_PACK_CASES } from './laterPackCases.js';

class Tabs {
  tabs = [{ name: 'a' }, { name: 'b' }];
  private index = 1;
  private none = [];
  get active() {
    return this.tabs[this.index];
  }
  get closed() {
    return this.none;
  }
}
class Open {
  items = [1];
  get count() {
    return 1;
  }
}

const [now, written, id, key] = [new Date(), new Date('2027-02-10T09:21:07.312Z'), uuid(), uuid()];
const formsOf = (date) => [
  date,
  date.toISOString(),
  date.toUTCString(),
  { exp: Math.floor(date / 1000), n: +date },
  `at ${+date}`,
];

const CASES = {
  fresh: formsOf(now),
  written: [...formsOf(written), new Date(+written + 864e5), new Date(1.9e12 + 32e5)],
  ids: [
    uuid(),
    id,
    `/a/${id}`,
    { [key]: 1 },
    '9c4e1f72-5b0a-4d83-a6e9-27d1c8f3b05e',
    ':r1:',
    ['price', '7ZkLm2vR9tHwB4nYc8JdF'.slice(1) + 'q'].join('_'),
  ],
  places: [
    `${process.cwd()}/a.txt`,
    '/tmp/site.out',
    ['/tmp', 'other.out'].join('/'),
    'localhost:45123',
    `localhost:${45123 + 1}`,
  ],
  machine: [{ pid: process.pid }, JSON.stringify({ pid: process.pid })],
  members: [new Tabs(), new Open()],
  ...Object.fromEntries(
    Object.entries(LATER_PACK_CASES).map(([name, value]) => [name, s.sieve(value, s.presets[name])]),
  ),
  names: s.sieve([id, `/a/${id}`, { [key]: 1 }], s.nameIds({ ann: { id }, key })),
  lines: s.sieve(`head\nwrote b ${uuid()}\nwrote a ${uuid()}\nfoot`, s.unorderedText('$', { only: /^wrote/ })),
  diff: s.formatDiff({ a: uuid(), b: 1 }, { a: uuid(), b: 1 }, s.reset, s.exact),
};

const frozen = readFileSync(`${import.meta.dirname}/frozenExact.txt`, 'utf8')
  .split(/^# (\w+)\n/m)
  .slice(1);

test.each(Object.entries(CASES))('%s prints as it did when it was released', (name, value) => {
  expect(s.format(value, s.reset, s.exact)).toBe(frozen[frozen.indexOf(name) + 1].trimEnd());
});

test('no frozen case has been dropped', () => {
  expect(frozen.filter((_, at) => at % 2 === 0)).toEqual(Object.keys(CASES));
});
