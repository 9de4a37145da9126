import { transformSync as babel } from '@babel/core';
import { transformSync as swc } from '@swc/core';
import { transformSync as esbuild } from 'esbuild';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import * as decorators from '../../src/entries/decorators.js';
import { explain, keep, members, omit, reset, taggedWith } from '../../src/entries/index.js';
import { A, line } from '../support/line.js';

const typescript = (options) => (source) =>
  ts.transpileModule(source, { compilerOptions: { target: 'es2022', ...options } }).outputText;
const withBabel = (version) => (source) =>
  babel(source, { configFile: false, plugins: [['@babel/plugin-proposal-decorators', { version }]] }).code;
const withSwc = (transform) => (source) =>
  swc(source, { jsc: { target: 'es2022', parser: { syntax: 'typescript', decorators: true }, transform } }).code;
const withEsbuild = (experimentalDecorators) => (source) =>
  esbuild(source, { loader: 'ts', target: 'es2022', tsconfigRaw: { compilerOptions: { experimentalDecorators } } })
    .code;

const STANDARD = {
  TypeScript: typescript({}),
  esbuild: withEsbuild(false),
  Babel: withBabel('2023-11'),
  'TypeScript without metadata': (source) => typescript({})(source).replaceAll('Symbol.metadata', 'undefined'),
  'SWC 2022-03': withSwc({ decoratorVersion: '2022-03' }),
  SWC: withSwc({ decoratorVersion: '2023-11' }),
};
const LEGACY = {
  'legacy TypeScript': typescript({ experimentalDecorators: true }),
  'legacy esbuild': withEsbuild(true),
};

function run(compile, source, names) {
  return new Function(...Object.keys(decorators), `${compile(source)}\nreturn { ${names} };`)(
    ...Object.values(decorators),
  );
}

const MODEL = `
  class User {
    name = 'ann';
    @hidden password = 'pw';
    @hidden(({ value }) => value === 0) retries = 0;
    @shown _internal = '${A}';
    @hidden @shown both = 1;
    @masked({ as: 'ms' }) took = 12;
    @masked salt = 'abc';
    @renamed('a-mail') email = 'e';
    @ordered(-1) zid = 1;
    @ordered(1) @tagged('audit') by = 'bo';
    @hidden get secret() { return 1; }
    @masked() get age() { return 40; }
    @hidden static key = 1;
    static kind = 'user';
  }
  class Admin extends User { @ordered(-2) level = 9; @shown password = 'again'; }
  @optIn class Session { @shown user = 'ann'; @masked _token = 't'; socket = {}; get open() { return true; } }
  class LongSession extends Session { extra = 1; }
  class Json { @hidden a = 1; b = 2; toJSON() { return { a: this.a, b: this.b }; } }
  class Auto { @masked accessor n = 1; @hidden accessor h = 2; accessor plain = 3; }
`;
const USER =
  '"zid": 1, "_internal": "<uuid 1>", "a-mail": "e", "age": <number>, "name": "ann", "salt": "<string>", "took": <ms>, "by": "bo"';

describe.each(Object.entries({ ...STANDARD, ...LEGACY }))('compiled by %s', (_, compile) => {
  const { User, Admin, Session, LongSession, Json, Auto } = run(
    compile,
    MODEL,
    'User, Admin, Session, LongSession, Json, Auto',
  );

  test('marks apply, and subclasses inherit them', () => {
    expect(line(new Admin())).toBe(`Admin {"level": 9, ${USER}}`);
    expect(line(new User())).toBe(`User {${USER}}`);
    expect(line(Object.assign(new User(), { retries: 2 }))).toContain('"retries": 2');
    expect(line(new User(), omit(taggedWith('audit')))).not.toContain('"by"');
    expect(line(new Json())).toBe('{"b": 2}');
    expect(line(new Auto())).toBe('Auto {"n": <number>, "plain": 3}');
    expect(line(User, members({ statics: true }))).toBe('class User {"kind": "user"}');
  });

  test('@optIn prints only what is shown or masked', () => {
    expect(line([new Session(), new LongSession()])).toBe(
      '[Session {"_token": "<string>", "user": "ann"}, LongSession {"_token": "<string>", "user": "ann"}]',
    );
  });

  test('narrower scopes win, and explain names the decorator', () => {
    expect(line(new User(), keep('password'))).toContain('"password": "pw"');
    expect(line(new Json(), reset)).toBe('{"a": 1, "b": 2}');
    expect(line(new User(), reset)).toMatch(/^User \{"_internal".*"zid": 1\}$/);
    expect(explain(new User()).members).toContainEqual({
      path: '$.password',
      state: 'hidden',
      reason: '@hidden on User.password',
    });
  });

  test('instances are as they were', () => {
    expect(Reflect.ownKeys(new Json())).toEqual(['a', 'b']);
    expect({ ...new Session() }).toStrictEqual({ user: 'ann', _token: 't', socket: {} });
    expect(JSON.parse(JSON.stringify(new User())).password).toBe('pw');
  });
});

test.each(Object.entries(STANDARD))('#private members take standard decorators from %s', (name, compile) => {
  // SWC's own output for a decorated #private accessor throws when it is read.
  const accessor = name.startsWith('SWC') ? '' : 'accessor';
  const source = `class Safe {
    @shown #a = 1; @shown @masked #b = 2; @hidden #c = 3; @shown @renamed('d') get #d() { return 4; } @shown ${accessor} #e = 5;
  }`;
  const { Safe } = run(compile, source, 'Safe');
  const text = 'Safe {#a: 1, #b: <number>, #e: 5, "d": 4}';
  expect(line(new Safe())).toBe(text);
  expect(line(new Safe(), members({ nonPublic: true }))).not.toContain('#c');
});

test('marks hold for an instance made without its constructor', () => {
  const { Row } = run(STANDARD.TypeScript, 'class Row { @hidden a = 1; }', 'Row');
  expect(line(Object.assign(Object.create(Row.prototype), { a: 1, b: 2 }))).toBe('Row {"b": 2}');
});

test.each([
  ['@hidden class A {}', /^snapsieve: @hidden got .*A\b/],
  ['@shown class A {}', /^snapsieve: @shown got the function A where it expects a class member/],
  ['class A { @optIn a = 1 }', /^snapsieve: optIn\(\) got .* write @optIn above one/],
  ['class A { @renamed a = 1 }', /^snapsieve: renamed\(\) got .* as its name/],
  ['class A { @masked({ label: 1 }) a = 1 }', /^snapsieve: masked\(\) got the unknown option 'label'/],
])('%s is an error in both styles', (source, message) => {
  expect(() => run(STANDARD.TypeScript, source, '')).toThrow(message);
  expect(() => run(LEGACY['legacy TypeScript'], source, '')).toThrow(message);
});
