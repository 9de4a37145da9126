import { setTimeout } from 'node:timers/promises';
import { format as prettyFormat } from 'pretty-format';
import { afterEach, describe, expect, test, vi } from 'vitest';
import {
  configure,
  forClass,
  keep,
  mask,
  members,
  ofType,
  omit,
  pick,
  presets,
  reset,
  scrub,
  sieve,
  unordered,
  within,
  without,
  withRules,
} from '../../src/entries/index.js';
import { A, line } from '../support/line.js';

afterEach(() => configure());

test('configure adds to stable, and a second call replaces the first', () => {
  configure(omit('a'));
  expect(line({ a: 1, b: 2, id: A })).toBe('{"b": 2, "id": "<uuid 1>"}');
  configure(omit('b'));
  expect(line({ a: 1, b: 2 })).toBe('{"a": 1}');
});

test('the narrower scope wins', () => {
  const as = (label) => mask('$', { as: label });
  configure(as('configure'));
  expect(line(1)).toBe('<configure>');
  withRules(as('outer'), () => {
    expect(line(1)).toBe('<outer>');
    expect(withRules(as('inner'), () => [line(1), line(sieve(1, as('sieve')))])).toEqual(['<inner>', '<sieve>']);
  });
  expect(line(sieve(sieve(1, as('inner')), as('outer')))).toBe('<inner>');
});

test('reset drops all before it, and without just what it names', () => {
  const hide = omit('n');
  const value = { at: new Date(0), id: A, n: 1 };
  expect(line(value, hide, reset, presets.ids)).toBe('{"at": 1970-01-01T00:00:00.000Z, "id": "<uuid 1>", "n": 1}');
  expect(line(value, hide, without(presets.ids, hide))).toBe(`{"at": <date>, "id": "${A}", "n": 1}`);
  expect(line(value, without(hide), hide)).not.toContain('"n"');
  expect(line({ a: value }, within('a', hide), without(hide))).toContain('"n"');
});

test('a second copy of the package shares rules, sieves and presets', async () => {
  vi.resetModules();
  const copy = await import('../../src/entries/index.js');
  expect(copy.omit).not.toBe(omit);
  copy.configure(copy.omit('a'), copy.without(copy.presets.ids));
  expect(line(copy.sieve({ a: 1, b: 2, id: A }, copy.mask('b')))).toBe(`{"b": <number>, "id": "${A}"}`);
});

test('withRules follows an async function, and no other', async () => {
  const later = (name, ms) => withRules(omit(name), () => setTimeout(ms).then(() => line({ a: 1, b: 2 })));
  const pending = [later('a', 10), later('b', 1)];
  expect(line({ a: 1, b: 2 })).toBe('{"a": 1, "b": 2}');
  expect(await Promise.all(pending)).toEqual(['{"b": 2}', '{"a": 1}']);
});

test('withRules ends when its function throws', async () => {
  expect(() => withRules(omit('a'), () => JSON.parse('{'))).toThrow(SyntaxError);
  await expect(withRules(omit('a'), () => Promise.reject(new Error('no')))).rejects.toThrow('no');
  expect(line({ a: 1 })).toBe('{"a": 1}');
});

describe('sieve', () => {
  test('may sit inside a larger value, and numbers with it', () => {
    const value = { a: A, list: [2, 1], part: sieve({ id: A, list: [2, 1] }, unordered('$.list')) };
    expect(line(value)).toBe('{"a": "<uuid 1>", "list": [2, 1], "part": {"id": "<uuid 1>", "list": [1, 2]}}');
    expect(line([A, sieve(A, reset), sieve(1, omit('$'))])).toBe(`["<uuid 1>", "${A}"]`);
  });

  test('is no level of its own for the rules around it', () => {
    expect(
      line(
        { a: sieve({ b: 1 }), c: sieve(null) },
        mask('a.b'),
        omit(({ value }) => value === null),
      ),
    ).toBe('{"a": {"b": <number>}}');
  });

  test('says how to register where nothing unwraps it', () => {
    expect(() => prettyFormat({ a: sieve(1) })).toThrow(/^snapsieve: .*'snapsieve\/vitest' to test.setupFiles/);
    expect(() => expect(sieve(1)).toEqual(sieve(2))).toThrow(/use toEqualFiltered/);
  });
});

describe('within', () => {
  const value = { id: 1, req: { id: 2, body: { id: 3 } } };

  test.each([
    [within('req', omit('id')), '{"id": 1, "req": {"body": {}}}'],
    [within('req', omit('$.id')), '{"id": 1, "req": {"body": {"id": 3}}}'],
    [within('req', mask('$')), '{"id": 1, "req": <object>}'],
    [within('req', pick('id')), '{"id": 1, "req": {"id": 2}}'],
    [within('req', within('body', omit('id'))), '{"id": 1, "req": {"body": {}, "id": 2}}'],
    [within(({ value }) => value.id === 3, omit('id')), '{"id": 1, "req": {"body": {}, "id": 2}}'],
    [[omit('id'), within('body', reset)], '{"req": {"body": {"id": 3}}}'],
    [[within('req', keep('id')), omit('id')], '{"req": {"body": {}}}'],
  ])('case %#', (rule, text) => {
    expect(line(value, rule)).toBe(text);
  });

  test('scopes scrubs and presets', () => {
    expect(line({ a: 'x', b: 'x' }, within('a', scrub('x')))).toBe('{"a": "<scrubbed>", "b": "x"}');
    expect(line({ a: [A], b: A }, within('a', without(presets.ids)))).toBe(`{"a": ["${A}"], "b": "<uuid 1>"}`);
  });
});

describe('forClass', () => {
  class Inner {
    id = 2;
    _own = 0;
  }
  class Row {
    id = 1;
    _own = 0;
    inner = new Inner();
  }
  class SubRow extends Row {}

  test.each([
    [omit('id'), 'SubRow {"inner": Inner {"id": 2}}'],
    [omit('inner.id'), 'SubRow {"id": 1, "inner": Inner {}}'],
    [omit('**.id'), 'SubRow {"inner": Inner {}}'],
    [omit(/id/), 'SubRow {"inner": Inner {"id": 2}}'],
    [mask(ofType('number')), 'SubRow {"id": <number>, "inner": Inner {"id": 2}}'],
    [pick('inner'), 'SubRow {"inner": Inner {"id": 2}}'],
    [mask('$'), '<SubRow>'],
    [members({ nonPublic: true }), 'SubRow {"_own": 0, "id": 1, "inner": Inner {"id": 2}}'],
  ])('case %#', (rule, text) => {
    expect(line({ id: 0, row: new SubRow() }, forClass(Row, rule))).toBe(`{"id": 0, "row": ${text}}`);
  });

  test('can hide the instances themselves', () => {
    expect(line({ n: 1, row: new Row() }, forClass(Row, omit('$')))).toBe('{"n": 1}');
  });
});
