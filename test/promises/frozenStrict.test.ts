// Users commit this text, so no release may change it. Add cases; never edit frozenStrict.txt's.
import { randomUUID as uuid } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { Map as ImmutableMap } from 'immutable';
import { JSDOM } from 'jsdom';
import { createElement } from 'react';
import { expect, test } from 'vitest';
import * as s from '../../src/entries/index.js';
import { dependency } from '../support/dependency.js';
import { PACK_CASES } from './packCases.js';

const later = new Date(1.9e12 + 1001);
const [Theirs, Sealed] = dependency(
  'return [class Theirs { _a = 1; get b() {} }, class Sealed { #a = 1; get b() { return 2; } }]',
);

class Email {
  #domain = 'b';
  private user = 'a';
}
class Service {
  private pool = new Map();
}
class Team {
  _tag = 'Team';
  _cache = 1;
  #boss;
  members = [{ name: 'ann' }];
  constructor(boss) {
    this.#boss = boss;
  }
  get boss() {
    return this.#boss;
  }
  get copy() {
    return new Team();
  }
  get everyone() {
    return [...this.members];
  }
}

const { document, CustomEvent } = new JSDOM('<my-card class="a">text</my-card>').window;
const card = document.body.firstChild;
card.attachShadow({ mode: 'open' }).innerHTML = '<svg d="M0.126 1"></svg><b>in</b>';
const event = new CustomEvent('saved');
card.dispatchEvent(event);

const CASES = {
  dates: [
    ...[
      later,
      later.toISOString(),
      later.toISOString().slice(0, 19),
      later.toUTCString(),
      String(later),
      new Date(0),
      '2031-05-04T09:00Z',
    ],
    { exp: 1.9e9 + 1, at: +later, timeUs: +later * 1e3, ts: BigInt(+later) * 1_000_000n, staleTime: 2592e6 },
    { seconds: 1.9e9 + 1, nanos: 2 },
  ],
  ids: {
    ids: [
      uuid(),
      '11111111-1111-4111-8111-111111111111',
      '6b2758ce9f3c41d7be2a58c6',
      'V1StGXR8_Z5jdHi6B-myT',
      'OrdersController_create',
      'GB29NWBK60161331926819',
    ],
  },
  places: [
    `${process.cwd()}/a.txt`,
    '/tmp/public/a',
    '/tmp/job-Ab12Cd/a',
    '127.0.0.1:21345',
    'localhost:27017',
    'localhost%3A45123',
  ],
  members: [
    new Theirs(),
    new Sealed(),
    new Email(),
    new Service(),
    new EventEmitter(),
    new Socket(),
    new Team(new Team()),
  ],
  dom: [event, card.attributes[0], document.createRange()],
  markup: [
    s.sieve(card, s.keep('shadowRoot'), s.round('**', { decimals: 2 }), s.mask(s.element('b'))),
    createElement('a', { at: later, id: uuid() }, '<', 1),
    s.sieve(ImmutableMap({ a: 1, b: 2 }), s.omit('a')),
    s.sieve('<!doctype html><p>a<!--b--></p></i>', s.parseHtml('$')),
  ],
  relativeTime: s.sieve(
    { a: later, b: +later + 9e7, c: new Date(later - 61e3).toISOString() },
    s.relativeTime('*', { to: 'a', unit: 'second' }),
  ),
  json: s.formatJson(
    [new Theirs(), new Map([[1n, undefined]]), new Set([later]), new Service(), '[NaN]'],
    s.reset,
    s.strict,
  ),
  ...Object.fromEntries(Object.entries(PACK_CASES).map(([name, value]) => [name, s.sieve(value, s.presets[name])])),
};

const print = (value) => s.format(value, s.reset, s.strict);

const frozen = readFileSync(`${import.meta.dirname}/frozenStrict.txt`, 'utf8')
  .split(/^# (\w+)\n/m)
  .slice(1);

test.each(Object.entries(CASES))('%s prints as it did when it was released', (name, value) => {
  expect(print(value)).toBe(frozen[frozen.indexOf(name) + 1].trimEnd());
});

test('no frozen case has been dropped', () => {
  expect(frozen.filter((_, at) => at % 2 === 0)).toEqual(Object.keys(CASES));
});
