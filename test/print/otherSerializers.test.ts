import { List, Map as ImmutableMap } from 'immutable';
import { JSDOM } from 'jsdom';
import { createElement as h } from 'react';
import { describe, expect, test, vi } from 'vitest';
import { format, keep, mask, omit, pick, scrub, serializer, sieve } from '../../src/entries/index.js';
import { A, B, line, oneLine } from '../support/line.js';
import { printers } from '../support/printers.js';

describe.each(printers)('with $name', ({ print }) => {
  const text = (value, ...rules) => oneLine(print(sieve(value, rules), [serializer]));

  test('React elements print through their plugin, masked', () => {
    const element = h('a', { id: B, data: { at: new Date(), secret: 1 } }, `order ${A}`, h('b', null, B));
    expect(text([A, element], omit('secret'))).toBe(
      '["<uuid 1>", <a data={{"at": <date>} } id="<uuid 2>" > order <uuid 1> <b> <uuid 2> </b> </a>]',
    );
  });

  test.each(['_r_4_', ':r4:', '«r4»'])('DOM nodes do, and a label and its input share %s', (id) => {
    const node = JSDOM.fragment(`<p><label for="${id}">${A} &lt;</label><input id="${id}"></p>`).firstChild;
    expect(text(node)).toBe('<p> <label for="<id 1>" > <uuid 1> &lt; </label> <input id="<id 1>" /> </p>');
  });

  test('Immutable, mocks and expect.any do', () => {
    const mock = vi.fn().mockName('save');
    mock({ id: A, password: 'pw' });
    expect(
      text([List([A]), ImmutableMap({ at: new Date() }), expect.any(Number), expect.objectContaining({ id: B })]),
    ).toBe(
      '[Immutable.List ["<uuid 1>"], Immutable.Map {"at": <date>}, Any<Number>, ObjectContaining {"id": "<uuid 2>"}]',
    );
    expect(text(mock, omit('password', 'results'))).toContain('[MockFunction save] {"calls": [[{"id": "<uuid 1>"}]]');
  });

  test.each([
    ['a React element', h('a', { id: 'x' })],
    ['test JSON', { $$typeof: Symbol.for('react.test.json'), type: 'a', props: {}, children: null }],
    ['a custom element', { nodeType: 1, tagName: 'X-A', attributes: [], childNodes: [] }],
    ['attributes', Object.assign([{ name: 'a', value: 'b' }], { constructor: { name: 'NamedNodeMap' } })],
    [
      'an Immutable set',
      { '@@__IMMUTABLE_ITERABLE__@@': true, '@@__IMMUTABLE_SET__@@': true, values: () => [1].values() },
    ],
    ['an Immutable record', { '@@__IMMUTABLE_RECORD__@@': true, _keys: ['a'], get: () => 1 }],
    ['a mock', { _isMockFunction: true, getMockName: () => 'save', mock: { calls: [] } }],
  ])("a plain value that passes for %s goes to the runner's serializer", (_, value) => {
    expect(print([value], [serializer])).toBe(print([value], []));
  });

  test("a user's serializer is asked about a plain object before anything else is read of it", () => {
    const guarded = new Proxy({ kind: 'own' }, { get: (target, name) => target[name] ?? expect.unreachable() });
    const own = { test: (value) => value === guarded, serialize: ({ kind }) => kind };
    expect(oneLine(print([guarded, {}], [serializer, own]))).toBe('[own, {}]');
  });

  class Pair {
    constructor(
      public left,
      public right,
    ) {}
  }
  const isPair = (value) => value instanceof Pair;
  const oldStyle = {
    test: isPair,
    print: ({ left, right }, inner, indent) => `pair(\n${indent(inner(left))} & ${inner(right)})`,
  };

  test.each([
    ['before', [serializer, oldStyle]],
    ['after', [oldStyle, serializer]],
  ])('an old-style serializer registered %s shares the numbering', (_, plugins) => {
    expect(oneLine(print(new Pair({ a: A, s: new Set([2, 1]) }, [B, A]), plugins))).toBe(
      'pair( {"a": "<uuid 1>", "s": Set {1, 2}} & ["<uuid 2>", "<uuid 1>"])',
    );
  });

  test("a serializer's own text is scrubbed, once", () => {
    const raw = {
      test: isPair,
      serialize: ({ left, right }, ...rest) => `${left} ${rest[4](right, ...rest.slice(0, 4)).toUpperCase()}`,
    };
    expect(print(sieve(new Pair(`${A} uuid`, `x${A}`), scrub('uuid')), [serializer, raw])).toBe(
      '<uuid 1> <scrubbed> "X<uuid 1>"',
    );
  });

  test('a serializer that wraps this one, to apply it to some values only, ends', () => {
    const forPairs = { test: isPair, serialize: (...request) => serializer.serialize(...request) };
    expect(oneLine(print([A, new Pair(A, new Pair(B, A))], [forPairs]))).toBe(
      `["${A}", Pair {"left": "<uuid 1>", "right": Pair {"left": "<uuid 2>", "right": "<uuid 1>"}}]`,
    );
  });

  test('a serializer for strings sees keys and values, and its text is masked', () => {
    const bare = { test: (value) => typeof value === 'string', print: (value) => value };
    expect(oneLine(print({ [A]: { n: 2 }, [B]: { n: 1 }, id: A }, [serializer, bare]))).toBe(
      '{<uuid 1>: {n: 1}, <uuid 2>: {n: 2}, id: <uuid 2>}',
    );
  });
});

test('rules reach the values that a serializer hands back', () => {
  const list = List([
    { id: A, n: 1 },
    { id: B, n: 2 },
  ]);
  expect(line(list, keep('$[0].id'), mask('n'))).toBe(
    `Immutable.List [{"id": "${A}", "n": <number>}, {"id": "<uuid 1>", "n": <number>}]`,
  );
  expect(line({ list, x: 1 }, pick('**.n'), omit('list[0]'))).toBe('{"list": Immutable.List [[Hidden], {"n": 2}]}');
  expect(line(h('a', { id: A }, A), keep('$'))).toBe(`<a id="${A}" > ${A} </a>`);
});

test('look-alikes inside a mock are ordered by references outside it', () => {
  const print = (...ids) => format([List([new Set(ids)]), A]);
  expect(print(A, B)).toBe(print(B, A));
});

test('format prints a mock as the runner does', () => {
  const mock = vi.fn(() => 1);
  expect(format(mock)).toBe('[MockFunction]');
  mock('a\r\nb');
  expect(format(mock)).toBe(
    '[MockFunction] {\n  "calls": [\n    [\n      "a\nb",\n    ],\n  ],\n  "results": [\n    {\n      "type": "return",\n      "value": 1,\n    },\n  ],\n}',
  );
});
