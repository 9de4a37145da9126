// Each kind of change and each warning, on what the real printer makes of real values.
import { randomUUID } from 'node:crypto';
import { hashSync } from 'bcryptjs';
import { JSDOM } from 'jsdom';
import { describe, expect, test, vi } from 'vitest';
import { knowSecrets, secretVariables } from '../../src/diagnose/secrets/secrets.js';
import { format, mask, reset, strict } from '../../src/entries/index.js';
import { Changes } from '../../src/snapshots/changes/changes.js';
import { seeded, shuffled } from '../support/seeded.js';
import { between, betweenTexts, print, snapFile, summaryOf } from './support.js';

const changesOf = (old, now) => summaryOf(betweenTexts(print(old), print(now)));
/** An edit's topic is only compared. */
const printable = ({ all }) => JSON.stringify(all, (name, value) => (name === 'topic' ? '' : value));
const dom = (html) => JSDOM.fragment(html).firstChild;
const many = (count, make) =>
  snapFile(Object.fromEntries(Array.from({ length: count }, (_, n) => [`case ${n} 1`, make(n)])));
const [ann, bo, shop] = [randomUUID(), randomUUID(), randomUUID()];

describe('members and items', () => {
  const row = (sku, more) => ({ sku, qty: 1, price: sku.length, ...more });

  test.each([
    [{ a: 1 }, { a: 1, b: { c: 2 } }, ['added b $.b']],
    [{ a: 1, b: 2 }, { a: 1 }, ['removed b $.b']],
    [
      { items: [row('a'), row('b'), row('c')] },
      { items: [row('a'), row('b'), row('c', { qty: 2 })] },
      ['changed qty $.items[2].qty'],
    ],
    [[row('tea'), row('jam')], [row('biscuit'), row('tea'), row('jam')], ['added $ $[0]']],
    [
      [row('tea'), row('oats'), row('jam')],
      [row('oats', { qty: 3 }), row('jam')],
      ['changed qty $[0].qty', 'removed $ $[0]'],
    ],
    [[{ n: 1 }, { n: 2 }], [{ n: 10 }, { n: 20 }], ['changed n ×2']],
    [{ tags: ['a', 'b', 'a'] }, { tags: ['b', 'a'] }, ['removed tags $.tags[0]']],
    [{ flags: [true, true, false] }, { flags: [true, false, false] }, ['changed flags $.flags[1]']],
    [
      new Map([
        ['a', 1],
        [2, { b: 1 }],
      ]),
      new Map([
        ['a', 2],
        [2, { b: 3 }],
      ]),
      ['changed a $.a', 'changed b $[1].b'],
    ],
    [new Set(['a', 'c']), new Set(['a', 'b', 'c']), ['added $ $[1]']],
    [
      {
        user: new (class User {
          a = 1;
        })(),
      },
      {
        user: new (class Admin {
          a = 1;
        })(),
      },
      ['changed user $.user'],
    ],
    [{ name: 'Ann Lee', z: 1 }, { fullName: 'Ann Lee', z: 1 }, ['renamed name → fullName $.fullName']],
    [{ legacy: true }, { currency: 'EUR' }, ['removed legacy $.legacy', 'added currency $.currency']],
    [
      [row('tea'), row('jam'), row('oats')],
      [row('oats', { qty: 2 }), row('jam'), row('tea')],
      ['changed qty $[0].qty', 'reordered $ $'],
    ],
    [
      { body: '{\n  "a": "x",\n  "b": "y"\n}', n: 1 },
      { body: '{\n  "a": "x",\n  "b": "z"\n}', n: 1 },
      ['changed body $.body'],
    ],
    [JSON.stringify({ a: [1, 2], b: 1 }), JSON.stringify({ a: [1, 2], b: 2 }), ['changed b $.b']],
    ['a\nb\nc', 'c\na\nb', ['reordered $ $']],
  ])('from %j to %j', (old, now, expected) => expect(changesOf(old, now)).toEqual(expected));

  test('two members added everywhere and one flag are three changes, the flag first', () => {
    const user = (n, more) => print({ name: `user ${n}`, isAdmin: false, ...more });
    const changes = between(
      many(133, user),
      many(133, (n) => user(n, { locale: 'en', rank: n, isAdmin: n === 77 })),
    );
    expect(summaryOf(changes)).toEqual(['changed isAdmin $.isAdmin', 'added locale ×133', 'added rank ×133']);
  });

  test.each([
    [10, ['added currency $.currency', 'added currency ×9']],
    [9, ['added currency ×9']],
  ])('of %i places, the one with another value is apart only if nine in ten agree', (count, expected) => {
    const changes = between(
      many(count, (n) => print({ n })),
      many(count, (n) => print({ n, currency: n === 3 ? 'USD' : 'EUR' })),
    );
    expect(summaryOf(changes)).toEqual(expected);
  });

  test('in text, the same words replaced are one change', () => {
    const mail = (n, greeting, days) => print(`${greeting} user ${n},\nyour link lasts ${days} days.`);
    const changes = between(
      many(5, (n) => mail(n, 'Hello', 7)),
      many(5, (n) => mail(n, 'Dear', n === 2 ? 1 : 7)),
    );
    expect(changes.all.map(({ places }) => [places.length, places[0].edit.before, places[0].edit.after])).toEqual([
      [1, '7', '1'],
      [5, 'Hello', 'Dear'],
    ]);
  });

  test('a long list in a new order, with a member added to each item, is two changes', () => {
    const rows = Array.from({ length: 3000 }, (_, n) => row(`sku ${n}`));
    expect(
      changesOf(
        rows,
        shuffled(seeded(1), rows).map((own) => ({ ...own, tax: 0 })),
      ),
    ).toEqual(['reordered $ $', 'added tax ×3000']);
  });
});

describe('markup', () => {
  const cells = '<td class="a">Tea <b>green</b></td><td><input value="2"></td>';
  const content = '<h2>Tea</h2><p class="x">Green <i>and</i> mild</p>';

  test.each([
    [`<li>${content}</li>`, `<li><div class="row">${content}</div></li>`, ['wrapped <div> $[0]']],
    [`<li><div><div>${content}</div></div></li>`, `<li>${content}</li>`, ['wrapped <div> ×2']],
    [`<ul>${content}</ul>`, `<nav><ul>${content}</ul></nav>`, ['wrapped <nav> $']],
    [
      `<div class="a"><div class="b">${content}</div></div>`,
      `<div class="a"><div class="new"><div class="b">${content}</div></div></div>`,
      ['wrapped <div> $[0]'],
    ],
    [
      `<li>${content}</li>`,
      `<li><div>${content.replace('"x"', '"y"')}</div></li>`,
      ['changed class $[0][1].class', 'wrapped <div> $[0]'],
    ],
    [`<div>${content}</div>`, `<section>${content}</section>`, ['changed $ $']],
    [
      `<table><tr>${cells}</tr></table>`,
      `<table><tr>${cells.replace('<input', '<input disabled')}</tr></table>`,
      ['added disabled $[0][0][1][0].disabled'],
    ],
    [`<li>${content}</li>`, `<li>${content}<hr></li>`, ['added <hr> $[2]']],
  ])('from %s to %s', (old, now, expected) => expect(changesOf(dom(old), dom(now))).toEqual(expected));
});

describe('ids', () => {
  const ticket = {
    id: randomUUID(),
    requesterId: ann,
    comments: [{ authorId: ann, text: 'hi' }],
    zone: { ownerId: bo, by: bo },
  };

  test.each([[print], [(value) => format(value, reset, strict)]])(
    'a new id that renumbers the others is only added',
    (printer) => {
      expect(
        summaryOf(betweenTexts(printer(ticket), printer({ ...ticket, accountId: shop, billing: { accountId: shop } }))),
      ).toEqual(['added accountId $.accountId', 'added billing $.billing']);
    },
  );

  test('a wrong link that keeps its text is relinked, and can be put back alone', () => {
    const wrong = { ...ticket, accountId: shop, comments: [{ authorId: shop, text: 'hi' }] };
    const changes = betweenTexts(print(ticket), print(wrong));
    expect(summaryOf(changes)).toEqual(['relinked authorId $.comments[0].authorId', 'added accountId $.accountId']);
    expect(changes.all[0].places[0].edit).toMatchObject({
      before: '"<uuid 1>"',
      after: '"<uuid 1>"',
      note: 'authorId no longer equals requesterId, and now equals accountId',
    });
    expect(changes.without([changes.all[0]]).get('a.snap')).toBe(
      snapFile({ a: print({ ...ticket, accountId: shop }) }),
    );
  });

  test('a link inside a text that has changed too is a change of its own', () => {
    expect(changesOf({ id: ann, by: bo, url: `/v1/${ann}` }, { id: ann, by: bo, url: `/v2/${bo}` })).toEqual([
      'relinked url $.url',
      'changed url $.url',
    ]);
  });

  test('one of several look-alike items is removed, and no other is relinked', () => {
    const team = (members) => ({ a: ann, b: bo, c: shop, members });
    expect(changesOf(team([ann, bo, shop]), team([bo, shop]))).toEqual(['removed members $.members[0]']);
  });

  test('what only looks like a numbered placeholder is a value', () => {
    expect(changesOf({ at: '<Page 1>' }, { at: '<Page 2>' })).toEqual(['changed at $.at']);
  });
});

describe('warnings', () => {
  test.each(
    [
      undefined,
      null,
      NaN,
      '',
      [],
      {},
      new Date(NaN),
      'Invalid Date',
      '[object Object]',
      new Error('no'),
      '/users/undefined',
    ].map((value) => [value]),
  )('a value that becomes %o is emptied', (now) =>
    expect(changesOf({ a: 'x' }, { a: now })).toEqual(['changed a !emptied $.a']),
  );

  test.each([
    ['{\n  "id": "a1",\n}', '{\n  "id": Any<String>,\n}', 'changed id !masked $.id'],
    ['{\n  "at": 2020-01-01T00:00:00.000Z,\n}', '{\n  "at": <date>,\n}', 'changed at !masked $.at'],
    ['"took 12 ms in all"', '"took <duration> ms in all"', 'changed $ !masked $'],
    ['"took <duration> ms in all"', '"took 12 ms in all"', 'changed $ !unmasked $'],
    ['"Dear Ann, hello"', '"Dear undefined, hello"', 'changed $ !emptied $'],
    ['{\n  "a": [\n    1,\n  ],\n}', '{\n  "a": [],\n}', 'changed a !emptied $.a'],
    ['"<p>a and b</p>"', '"<p>a <br> b</p>"', 'changed $ $'],
  ])('from %j to %j', (old, now, expected) => expect(summaryOf(betweenTexts(old, now))).toEqual([expected]));

  test('a rename that sheds a mask is unmasked, and the hash is not printed', () => {
    const hash = hashSync('hunter2', 4);
    const changes = betweenTexts(
      print({ name: 'ann', passwordHash: hash }, mask('passwordHash')),
      print({ age: 3, name: 'ann', pwHash: hash }),
    );
    expect(summaryOf(changes)).toEqual(['renamed passwordHash → pwHash !unmasked !secret $.pwHash', 'added age $.age']);
    expect(printable(changes)).not.toContain(hash.slice(-20));
  });

  const key = ['Zq8mK2vX', 'r9TbW4nL', 'c7YdH3pF'].join('');

  test.each([
    [{ password: 'hunter2' }, 'hunter2'],
    [{ auth: { credentials: { user: 'hunter2' } } }, 'hunter2'],
    [{ partnerKey: key }, key],
    [{ note: `use ghp_${key}${key} for it` }, key],
    [{ fromEnv: `x ${key}1 y` }, key],
    [{ log: `start\nx-api-key: ${key}\nend` }, key],
  ])('%j may be a secret, wherever it comes or goes', (value, secret) => {
    vi.stubEnv('PAY_KEY', `${key}1`);
    knowSecrets(secretVariables());
    const [without, withIt] = [{ n: 1 }, { n: 1, ...value }].map((own) => format(own, reset));
    const other = withIt.replaceAll(secret, 'was');
    const all = [
      betweenTexts(without, withIt),
      between(undefined, snapFile({ a: withIt })),
      betweenTexts(other, withIt),
    ];
    for (const changes of all) expect(changes.all[0].warnings).toContain('secret');
    for (const changes of [...all, betweenTexts(withIt, without)]) expect(printable(changes)).not.toContain(secret);
    vi.unstubAllEnvs();
  });

  test.each([
    { token: '<token 1>' },
    { password: '' },
    { tokenCount: 12345 },
    { key: 'user-profile-page' },
    { hasToken: true },
  ])('%j is no secret', (value) =>
    expect(betweenTexts(print({ n: 1 }), print({ n: 1, ...value })).all[0].warnings).toEqual([]),
  );
});

describe('whole snapshots', () => {
  const [order, invoice] = [print({ id: 'fixed-1', total: 3, state: 'paid' }), print({ number: 7, lines: ['tea'] })];

  test('new and deleted ones are one change for each file', () => {
    const changes = between(
      snapFile({ a: order, b: order, keep: '1' }),
      snapFile({ keep: '1', x: invoice, y: invoice }),
    );
    expect(summaryOf(changes)).toEqual(['deleted a.snap !deleted ×2', 'new a.snap ×2']);
  });

  test('a renamed test is moved, and what was masked in it is apart', () => {
    const changes = between(
      snapFile({ pays: order }),
      snapFile({ 'settles an order': order.replace('fixed-1', '<id>') }),
    );
    expect(summaryOf(changes)).toEqual(['changed id !masked $.id', 'moved settles an order $']);
    expect(changes.without([changes.all[0]]).get('a.snap')).toBe(snapFile({ 'settles an order': order }));
  });

  test('a renamed describe is one change, and so is a renamed file', () => {
    const file = (suite) => snapFile({ [`${suite} > a`]: order, [`${suite} > b`]: invoice });
    expect(summaryOf(between(file('shop'), file('store')))).toEqual(['moved store > a ×2']);
    const changes = new Changes([
      { path: 'a.snap', kind: 'external', old: file('shop'), now: undefined },
      { path: 'b.snap', kind: 'external', old: undefined, now: file('shop').replace('3', '4') },
    ]);
    expect(summaryOf(changes)).toEqual(['changed total $.total', 'moved b.snap ×2']);
    expect([...changes.without([changes.all[1]])]).toEqual([
      ['a.snap', file('shop').replace('3', '4')],
      ['b.snap', undefined],
    ]);
  });

  test('an assertion put in front of others is new, and they are not changed by their numbers', () => {
    const [old, now] = [
      snapFile({ 'a 1': order, 'a 2': invoice }),
      snapFile({ 'a 1': '"first"', 'a 2': order, 'a 3': invoice.replace('7', '8') }),
    ];
    const changes = between(old, now);
    expect(summaryOf(changes)).toEqual(['changed number $.number', 'new a.snap $']);
    expect(changes.without([changes.all[1]]).get('a.snap')).toBe(old.replace('7', '8'));
  });

  test('a header, the order of entries and the old style are one reformatting, and CRLF is no change', () => {
    const old = snapFile({ b: 'Object {\n  "a": Array [],\n}', a: '1' }, '// Jest Snapshot v1, https://goo.gl/fbAQLP');
    const now = snapFile({ a: '1', b: '{\n  "a": [],\n}' });
    expect(summaryOf(between(old, now))).toEqual(['reformatted $ ×3']);
    expect(summaryOf(between(old, old.replaceAll('\n', '\r\n')))).toEqual([]);
    const both = between(old, now.replace('[],', '[],\n  "b": {},'));
    expect(both.without([both.all[1]]).get('a.snap')).toBe(old.replace('[],', '[],\n  "b": Object {},'));
  });

  test('one string that gains a backslash is a change, and no style', () => {
    const file = (text) => snapFile({ a: `{\n  "a": "${text}",\n  "b": "say "hi"",\n}` });
    expect(summaryOf(between(file('a\\b'), file('a\\\\b')))).toEqual(['changed a $.a']);
  });

  test('any string literal is read, and of two equal keys the last', () => {
    const old = `// Jest Snapshot v1\nexports['a 1'] = "0";\nexports["a 1"] = '\\n{\\n  "a": "\\u00e9",\\n}\\n'\n`;
    expect(summaryOf(between(old, snapFile({ a: '{\n  "a": "é",\n}' }, '// Jest Snapshot v1')))).toEqual([
      'reformatted $ ×2',
    ]);
  });
});
