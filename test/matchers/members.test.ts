import { describe, expect, test } from 'vitest';
import { isSecret, mask, ofType, omit, rename, scrub, sieve } from '../../src/entries/index.js';
import { A, B } from '../support/line.js';
import { failureOf } from '../support/matchers.js';

const user = sieve(
  {
    id: A,
    name: 'ann',
    password: 'swordfish',
    db: { token: 't', rows: [{ n: 1 }] },
    keys: { pin: 1 },
    byId: { [B]: 1 },
  },
  omit('password', 'db'),
  mask('keys'),
);

test.each([
  ['name', 'toShowMember'],
  ['byId["<uuid 1>"]', 'toShowMember'],
  ['$', 'toShowMember'],
  [['id', 'keys'], 'toMaskMember'],
  ['password', 'toHideMember'],
  ['db.rows[-1].n', 'toHideMember'],
  ['keys.pin', 'toHideMember'],
  [isSecret, 'toHideMember'],
])('%s passes %s and no other', (selector, passing) => {
  for (const matcher of ['toShowMember', 'toMaskMember', 'toHideMember']) {
    (matcher === passing ? expect(user) : expect(user).not)[matcher](selector);
  }
});

test('every member that matches must be in that state', () => {
  const value = sieve({ token: 1, a: { token: 2 } }, omit('a'));
  expect(value).not.toHideMember('token');
  expect(value).not.toShowMember('token');
  expect(value).toShowMember('$.token');
});

test('private state and what toJSON drops are hidden, but do not outvote what prints', () => {
  class Model {
    _data = { name: 'ann', hash: 'h', self: this };
    toJSON() {
      return { name: this._data.name };
    }
  }
  expect(new Model()).toShowMember('name');
  expect(new Model()).toHideMember('hash');
});

test('a renamed member is visible under either name', () => {
  const value = sieve({ a: 1 }, rename('a', 'b'));
  expect(value).toHaveVisibleMembers(['a']);
  expect(value).toHaveVisibleMembers(['b']);
});

test("a matcher's predicate sees items", () => {
  expect({ dates: [new Date()] }).toMaskMember(ofType(Date));
});

test('a message shows no key from inside a hidden value', async () => {
  const value = sieve({ sessions: new Map([['swordfish', { user: 1 }]]) }, omit('sessions'));
  expect(await failureOf(() => expect(value).toShowMember('user'))).toContain('\n  $.sessions.*.user  hidden');
});

test('a typo throws, also under .not or in a list', async () => {
  const message =
    "snapsieve: toHideMember('pasword') matches no member of the value, so there is nothing to check. Did you mean 'password'?\n" +
    'Fix the selector, or list every path with explain(value).';
  expect(await failureOf(() => expect(user).toHideMember('pasword'))).toBe(message);
  expect(await failureOf(() => expect(user).not.toHideMember('pasword'))).toBe(message);
  expect(await failureOf(() => expect(user).toHideMember(['password', 'pasword']))).toBe(message);
  expect(await failureOf(() => expect({ a: { b: 1 } }).toShowMember('$.b'))).toContain("Did you mean '$.a.b'?");
  expect(await failureOf(() => expect({ a: 1, b: 1 }).toShowMember(/z/))).toContain('Its members are: a, b.');
});

test.each([
  [() => expect(user).not.toShowMember(), 'toShowMember() got undefined as a selector.'],
  [() => expect(user).toShowMember(({ value }) => value.x.y), "a matcher's predicate threw at $.byId: TypeError"],
  [() => expect(user).toShowMember([]), 'toShowMember() got an empty array.'],
  [() => expect(user).toShowMember('name', 'id'), "toShowMember() got the extra argument 'id'."],
  [() => expect(user).not.toHaveVisibleMembers('id'), "toHaveVisibleMembers() got 'id' as its names."],
  [() => expect(null).toHaveVisibleMembers([]), 'got a value that prints as null, which has no members.'],
  [() => expect(user).toEqualFiltered(user, omit('a')), 'To add rules, write expect(sieve(value, ...rules)).'],
])('misuse throws: %s', async (assertion, message) => {
  expect(await failureOf(assertion)).toContain(message);
});

describe('failure messages', () => {
  test.each([
    [
      () => expect({ rows: [{ pin: 1 }, sieve({ pin: 2 }, omit('pin'))] }).toHideMember('pin'),
      "expect(received).toHideMember('pin')",
      "Expected 'pin' to be hidden, but 1 of 2 matching members is not:",
      '  $.rows[0].pin  shown  no rule hides or masks it',
      "To hide it, add omit('pin') to configure(), overrideRules() or sieve().",
    ],
    [
      () => expect(user).toShowMember('password'),
      "expect(received).toShowMember('password')",
      "Expected 'password' to be shown, but it is not:",
      "  $.password  hidden  omit('password', 'db') at HERE",
      "To show it, change that rule, or add keep('password') after it.",
    ],
    [
      () => expect(user).toShowMember('token'),
      "expect(received).toShowMember('token')",
      "Expected 'token' to be shown, but it is not:",
      "  $.db.token  hidden  $.db is hidden: omit('password', 'db') at HERE",
      'To show it, change that rule, or add a keep() for the member above it.',
    ],
    [
      () => expect(user).toMaskMember('name'),
      "expect(received).toMaskMember('name')",
      "Expected 'name' to be masked, but it is not:",
      '  $.name  shown  no rule hides or masks it',
      "To mask it, add mask('name'). No mask covers null, undefined, NaN or an invalid Date.",
    ],
    [
      () => expect(Promise.resolve(user)).resolves.not.toMaskMember('id'),
      "expect(received).resolves.not.toMaskMember('id')",
      "Expected 'id' not to be masked, but it is:",
      '  $.id  masked  presets.ids',
      "Change that rule, or add keep('id') after it.",
    ],
    [
      () => expect(user).toHaveVisibleMembers(['byId', 'keys', 'nmae', 'name', 'password']),
      "expect(received).toHaveVisibleMembers(['byId', 'keys', 'nmae', 'name', 'password'])",
      'Expected exactly these members to be shown or masked, but found:',
      "  missing     'nmae'      no such member; did you mean 'name'?\n" +
        "  missing     'password'  hidden: omit('password', 'db') at HERE\n" +
        "  unexpected  'id'        masked: presets.ids",
      'Update the list, or use omit() to hide a member and keep() to bring one back.',
    ],
    [
      () => expect(user).not.toHaveVisibleMembers(['name', 'keys', 'id', 'byId']),
      "expect(received).not.toHaveVisibleMembers(['name', 'keys', 'id', 'byId'])",
      'Expected the visible members not to be exactly these, but they are.',
      'Change the list, or drop .not.',
    ],
    [
      () => expect(sieve({ n: 1, key: 'hunter2' }, scrub('hunter2'))).toEqualFiltered({ n: 2, key: 'hunter2' }),
      'expect(received).toEqualFiltered(expected)',
      'Expected both values to print the same, but they differ:',
      '- Expected\n+ Received\n\n  {\n    "key": "<scrubbed>",\n-   "n": 2,\n+   "n": 1,\n  }',
      'If a difference is noise, cover it with a rule: expect(sieve(value, mask(…))).',
    ],
    [
      () => expect(A).not.toEqualFiltered(B),
      'expect(received).not.toEqualFiltered(expected)',
      'Expected the two values to print differently, but both print as:',
      '"<uuid 1>"',
      'If a rule hides the difference, explain(value) names it.',
    ],
  ])('%s', async (assertion, ...paragraphs) => {
    expect(await failureOf(assertion)).toBe(paragraphs.join('\n\n'));
  });
});

test('toEqualFiltered sees which ids are equal', () => {
  expect({ a: A, b: A }).toEqualFiltered({ a: B, b: B });
  expect({ a: A, b: A }).not.toEqualFiltered({ a: A, b: B });
});
