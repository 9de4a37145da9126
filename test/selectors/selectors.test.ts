import vm from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  deeperThan,
  explain,
  format,
  isBlank,
  isDefault,
  isEmpty,
  isNullish,
  isSecret,
  mask,
  ofType,
  omit,
} from '../../src/entries/index.js';
import { line, thrownBy } from '../support/line.js';

const hiddenBy = (value, selector) =>
  explain(value, omit(selector)).members.flatMap(({ path, state }) => (state === 'hidden' ? path : []));

const symbol = Symbol('s');
const value = {
  id: 1,
  user: { id: 2, createdAt: 0, home: { id: 3 } },
  items: [{ sku: 'a' }, { sku: 'b' }, { sku: 'c' }],
  headers: new Map([
    ['content.type', 'x'],
    ['authToken', 'y'],
  ]),
  tags: new Set(['x', 'y']),
  grid: [[1], [2]],
  $ref: 0,
  [symbol]: 0,
};

test.each([
  ['id', ['$.id', '$.user.home.id', '$.user.id']],
  ['user.id', ['$.user.id']],
  ['$.id', ['$.id']],
  ['$.home', []],
  ['*At', ['$.user.createdAt']],
  ['c*e*t', ['$.user.createdAt']],
  ['user.*', ['$.user.createdAt', '$.user.home', '$.user.id']],
  ['user.**', ['$.user.createdAt', '$.user.home', '$.user.id']],
  ['user.**.id', ['$.user.home.id', '$.user.id']],
  ['**.user.home', ['$.user.home']],
  ['**.a.id', []],
  ['items[0]', ['$.items[0]']],
  ['items[-1].sku', ['$.items[2].sku']],
  ['items[*]', ['$.items[0]', '$.items[1]', '$.items[2]']],
  ['items.sku', ['$.items[0].sku', '$.items[1].sku', '$.items[2].sku']],
  ['items[3]', []],
  ['grid[0]', ['$.grid[0]']],
  ['grid[*][0]', ['$.grid[0][0]', '$.grid[1][0]']],
  ['tags[1]', ['$.tags[1]']],
  ['headers["content.type"]', ['$.headers["content.type"]']],
  ["headers['content.type']", ['$.headers["content.type"]']],
  ['headers["*"]', []],
  ['$ref', ['$.$ref']],
  [/token$/gi, ['$.headers.authToken']],
  [symbol, ['$[Symbol("s")]']],
  [
    ['$.id', [/^grid$/]],
    ['$.grid', '$.id'],
  ],
  [({ value }) => value === 3, ['$.user.home.id']],
])('%s', (selector, paths) => {
  expect(hiddenBy(value, selector)).toEqual(paths);
});

test('every named level of a path has to be there', () => {
  expect(line({ b: 1 }, omit('**.a.b'))).toBe('{"b": 1}');
});

test('a path from the root passes through a root array', () => {
  expect(line([{ id: 1, sub: { id: 2 } }], omit('$.id'))).toBe('[{"sub": {"id": 2}}]');
});

test('a malformed selector throws where the rule is made, pointing at the character', () => {
  expect(thrownBy(() => omit('user..id'))).toBe(
    'snapsieve: malformed selector: expected a name at character 6.\n\n  user..id\n       ^\n\n' +
      'Write a name with odd characters as ["its name"], and several selectors as an array.',
  );
});

test.each([
  ['', 1],
  ['a.', 3],
  ['.a', 1],
  ['a[', 3],
  ['a[x]', 3],
  ['a[0', 4],
  ['a[01]', 4],
  ['a["b', 5],
  ['a]', 2],
  ['a**', 2],
  ['a, b', 2],
  ['a["\\q"]', 3],
  ['a[0]b', 5],
])('%j is malformed at character %i', (selector, at) => expect(() => mask(selector)).toThrow(`at character ${at}.`));

test('any text parses or throws our own error', () => {
  const text = fc.array(fc.constantFrom(...'a0-1.*$[]"\'\\ #,\n\ud800u', 'Symbol(', ')', '**'), { maxLength: 9 });
  let parsed = 0;
  const property = fc.property(text, (parts) => {
    let rule;
    try {
      rule = mask(parts.join(''));
    } catch (error) {
      return (expect(error.message).toMatch(/^snapsieve: malformed selector/), true);
    }
    parsed++;
    return format(value, rule).length > 0;
  });
  fc.assert(property, { seed: 8, numRuns: 4000 });
  expect(parsed).toBeGreaterThan(200);
});

test('any ctx.path parses and matches its own member', () => {
  const name = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 4 }),
    fc.constantFrom(
      '',
      '$',
      '*',
      '**',
      '0',
      'a.b',
      '"',
      '\\',
      '#x',
      '\ud800',
      '__proto__',
      ' a',
      Symbol('a"]'),
      Symbol(),
    ),
  );
  const wrap = [
    (key, inner) => ({ [key]: inner }),
    (key, inner) => new Map([[key, inner]]),
    (_, inner) => [0, inner],
    (_, inner) => new Set([inner]),
  ];
  const property = fc.property(fc.array(fc.tuple(fc.constantFrom(...wrap), name), { maxLength: 4 }), (levels) => {
    const nested = levels.reduce((inner, [wrapIn, key]) => wrapIn(key, inner), 7);
    let path;
    format(
      nested,
      mask((context) => ((path = context.value === 7 ? context.path : path), false)),
    );
    expect(format(nested, mask(path))).toBe(
      format(
        nested,
        mask(({ value }) => value === 7),
      ),
    );
  });
  fc.assert(property, { seed: 9, numRuns: 600 });
});

describe('ctx', () => {
  const contexts = (given, rule) => {
    const seen = [];
    format(
      given,
      rule((context) => (seen.push({ ...context, member: { ...context.member } }), false)),
    );
    return seen;
  };

  test('tells the kind, depth and path', () => {
    const seen = contexts([{ list: [{ n: 1 }], map: new Map([['k', 1]]) }], mask);
    expect(seen.map(({ path, depth, member }) => [path, depth, member.kind, member.name])).toEqual([
      ['$', 0, 'root', '$'],
      ['$[0]', 0, 'item', 0],
      ['$[0].list', 0, 'field', 'list'],
      ['$[0].list[0]', 0, 'item', 0],
      ['$[0].list[0].n', 1, 'field', 'n'],
      ['$[0].map', 0, 'field', 'map'],
      ['$[0].map.k', 1, 'entry', 'k'],
    ]);
  });

  test('tells the source and the declaring class', () => {
    class Base {
      inherited = 1;
      get total() {
        return 2;
      }
    }
    const source = new (class Derived extends Base {})();
    const common = { isPublic: true, isVirtual: false, declaredBy: Base, tags: [] };
    expect(contexts(source, omit)).toEqual([
      { member: { name: 'inherited', kind: 'field', ...common }, value: 1, source, depth: 0, path: '$.inherited' },
      { member: { name: 'total', kind: 'getter', ...common }, value: 2, source, depth: 0, path: '$.total' },
    ]);
  });

  test("omit's predicates see named members only", () => {
    expect(line({ a: [null, 1], b: null }, omit(isNullish))).toBe('{"a": [null, 1]}');
  });
});

describe('ready-made predicates', () => {
  const all = {
    n: null,
    u: undefined,
    s: '',
    w: ' \n',
    a: [],
    m: new Map(),
    t: new Set(),
    o: {},
    z: 0,
    b: 0n,
    f: false,
    d: new Date(0),
    x: 'x',
  };
  test.each([
    [isNullish, 'nu'],
    [isEmpty, 'amost'],
    [isBlank, 'sw'],
    [isDefault, 'abfmnostuz'],
    [ofType(Date, 'string'), 'dswx'],
    [ofType(Number, Map), 'mz'],
    [ofType('object'), 'admot'],
  ])('%s', (predicate, names) => {
    expect(hiddenBy(all, predicate).join('').replaceAll('$.', '')).toBe(names);
  });

  test('ofType matches built-ins across realms, and no class that only shares a name', () => {
    const foreign = vm.runInNewContext('({ d: new Date(), e: new TypeError(), m: new Map(), r: /a/ })');
    const impostor = new (class Map {})();
    expect(hiddenBy({ ...foreign, impostor }, ofType(Date, Error, Map))).toEqual(['$.d', '$.e', '$.m']);
  });

  test('deeperThan', () => {
    expect(line({ a: [{ b: { c: 1 } }] }, omit(deeperThan(1)))).toBe('{"a": [{"b": {}}]}');
  });

  test.each([
    'password',
    'passwordHash',
    'PASSWORD',
    'access_token',
    'refreshTokens',
    'clientSecret',
    'apiKey',
    'APIKey',
    'x-api-key',
    'API_KEY',
    'apikey',
    'credentials',
    'Authorization',
    'privateKey',
  ])('isSecret takes %s', (name) => expect(isSecret({ member: { name } })).toBe(true));

  test.each(['key', 'author', 'secretary', 'tokenizer', 'tokenCount', 'max_tokens', 'passwordChangedAt', 'passenger'])(
    'isSecret leaves %s',
    (name) => expect(isSecret({ member: { name } })).toBe(false),
  );
});
