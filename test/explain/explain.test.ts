import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  explain,
  forClass,
  keep,
  mask,
  members,
  omit,
  pick,
  replace,
  round,
  scrub,
  sieve,
  within,
} from '../../src/entries/index.js';
import { A } from '../support/line.js';

const located = (text) => text.replace(/test\/explain\/explain\.test\.ts:\d+/g, 'HERE');

test('gives an aligned table with the file and line of each rule, and the unused ones', () => {
  const rules = [omit('password'), mask('pasword')];
  const where = `test/explain/explain.test.ts:${
    readFileSync(import.meta.filename, 'utf8')
      .split('\n')
      .findIndex((text) => text.includes('pasword')) + 1
  }`;
  expect(String(explain({ id: A, name: 'ann', password: 'pw', tags: ['a'] }, rules))).toBe(
    [
      'path        state   reason',
      '$.id        masked  presets.ids',
      '$.name      shown   no rule hides or masks it',
      `$.password  hidden  omit('password') at ${where}`,
      '$.tags      shown   no rule hides or masks it',
      '$.tags[0]   shown   no rule hides or masks it',
      '',
      'Unused rules:',
      `  mask('pasword') at ${where}`,
    ].join('\n'),
  );
});

test('names the flag behind each kind of member', () => {
  class Model {
    #a = 1;
    _b = 1;
    private c = 1;
    get d() {
      return 1;
    }
  }
  Object.defineProperty(Model.prototype, 'e', { get: () => 1 });
  const reasons = (...rules) => explain(new Model(), rules).members.map(({ reason }) => located(reason));
  const preset = 'members({ nonPublic: false }) in presets.publicMembers';
  expect(reasons()).toEqual([
    `it is #private: ${preset}`,
    `its name starts with an underscore: ${preset}`,
    `it is private in TypeScript: ${preset}`,
    'members({ getters: true }) in presets.publicMembers',
    'it is a getter added at run time, and members({ virtual: true }) is not set',
  ]);
  expect(reasons(members({ getters: false }))[3]).toBe('it is a getter: members({ getters: false }) at HERE');
});

test.each([
  [keep('a'), 'shown', "keep('a') at HERE"],
  [replace('a', () => 1), 'shown', "replace('a') at HERE"],
  [round('$', { decimals: 0 }), 'shown', "round('$', { decimals: 0 }) at HERE"],
  [pick('**.z'), 'hidden', "pick('**.z') at HERE"],
  [within('$', mask('a')), 'masked', "mask('a') at HERE"],
])('names the deciding rule: case %#', (rule, state, reason) => {
  const [member] = explain({ a: 1.5 }, rule).members;
  expect([member.path, member.state, located(member.reason)]).toEqual(['$.a', state, reason]);
});

test('a member that holds a numbered string is masked by that rule', () => {
  const [member] = explain({ a: '/x/K7Q2M9X4', code: 'K7Q2M9X4' }, mask('code', { numbered: true })).members;
  expect([member.state, located(member.reason)]).toEqual(['masked', "mask('code') at HERE"]);
});

test('unused lists just the rules that matched nothing', () => {
  const used = [
    omit('a'),
    keep('a'),
    scrub('x'),
    mask(({ value }) => value === 2),
    pick('**'),
    round('a', { decimals: 0 }),
    members({ statics: true }),
  ];
  const unused = [
    scrub(/y/),
    omit(() => false),
    forClass(Map, omit('a')),
    within('zz', omit('a')),
    within('b', omit('q')),
  ];
  const value = { a: 1, b: { c: 2, d: 'x' }, e: sieve(1, mask('$'), omit('inner')) };
  expect(explain(value, used, unused).unused.map(located)).toEqual([
    'scrub(/y/) at HERE',
    'omit(<function>) at HERE',
    'forClass(Map) at HERE',
    "within('zz') at HERE",
    "omit('q') at HERE",
    "omit('inner') at HERE",
  ]);
});

test('prints no value that a rule hides or masks, in a key or in a rule', () => {
  const explanation = explain(
    { hunter2: { n: 'hunter2' }, [A]: 1, password: 'swordfish' },
    scrub('hunter2'),
    omit('password'),
  );
  expect(String(explanation) + JSON.stringify(explanation)).not.toMatch(new RegExp(`hunter2|swordfish|${A}`));
  expect(explanation.members.map(({ path }) => path)).toEqual([
    '$["<uuid 1>"]',
    '$["<scrubbed>"]',
    '$["<scrubbed>"].n',
    '$.password',
  ]);
});
