import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as api from '../../src/entries/index.js';
import { printers } from '../support/printers.js';

const { explain, format, matchers, serializer, sieve } = api;
const NAMES = ['a', 'b', 'c', '_d'];

class Thing {}

const shape = fc.letrec((tie) => {
  const fields = fc.dictionary(fc.constantFrom(...NAMES), tie('shape'), { minKeys: 1, noNullPrototype: true });
  return {
    shape: fc.oneof(
      { maxDepth: 3 },
      fc.constant({ kind: 'leaf' }),
      fc.record({ kind: fc.constantFrom('object', 'instance', 'map'), fields }),
      fc.record({ kind: fc.constant('array'), fields }),
    ),
  };
}).shape;

/** Gives every leaf a text of its own, so that the snapshot shows what became of it. */
function build({ kind, fields }, path, leaves) {
  if (kind === 'leaf') return leaves.set(path, `leaf${leaves.size}!`).get(path);
  if (kind === 'array') return Object.values(fields).map((item, at) => build(item, `${path}[${at}]`, leaves));
  const entries = Object.entries(fields).map(([name, item]) => [name, build(item, `${path}.${name}`, leaves)]);
  return kind === 'map'
    ? new Map(entries)
    : Object.assign(kind === 'instance' ? new Thing() : {}, Object.fromEntries(entries));
}

const selector = fc.oneof(
  fc
    .array(fc.constantFrom(...NAMES, '*', '**', 'a[0]', 'b[-1]'), { minLength: 1, maxLength: 2 })
    .map((parts) => parts.join('.')),
  fc.constantFrom(
    '$.a',
    /[bc]/,
    ({ depth }) => depth === 1,
    ({ value }) => /[13]!/.test(typeof value === 'string' && value),
  ),
);
const simpleRule = fc.oneof(
  fc
    .tuple(fc.constantFrom('omit', 'pick', 'keep', 'mask', 'unordered'), selector)
    .map(([name, given]) => api[name](given)),
  selector.map((given) => api.rename(given, 'other')),
  fc.constantFrom(api.scrub(/leaf[02]!/), api.members({ nonPublic: true }), api.reset),
);
const rule = fc.oneof(
  { weight: 3, arbitrary: simpleRule },
  fc.tuple(selector, simpleRule).map(([given, inner]) => api.within(given, inner)),
  simpleRule.map((inner) => api.forClass(Thing, inner)),
);

test('explain, the matchers and the printed text agree on every member', () => {
  const met = new Set();
  const property = fc.property(shape, fc.array(rule, { maxLength: 4 }), (given, rules) => {
    const leaves = new Map();
    const value = sieve({ a: build(given, '$.a', leaves), b: build(given, '$.b', leaves) }, rules);
    const text = format(value);
    for (const { print } of printers) expect(print(value, [serializer])).toBe(text);
    const states = new Map(explain(value).members.map(({ path, state }) => [path, state]));
    const passes = (path) =>
      [
        ['shown', 'toShowMember'],
        ['masked', 'toMaskMember'],
        ['hidden', 'toHideMember'],
      ]
        .filter(([, matcher]) => matchers[matcher].call({}, value, (context) => context.path === path).pass)
        .map(([state]) => state);
    for (const [path, leaf] of leaves) expect(text.includes(leaf), path).toBe(states.get(path) === 'shown');
    for (const [path, state] of states) {
      met.add(state);
      expect(passes(path), path).toEqual([state]);
    }
    const placeholders = text.match(/<[\w-]+>/g) ?? [];
    expect([...states.values()].filter((state) => state === 'masked')).toHaveLength(placeholders.length);
    const visible = ['a', 'b'].filter((name) => ['shown', 'masked'].includes(states.get(`$.${name}`)));
    expect(matchers.toHaveVisibleMembers.call({}, value, visible).pass).toBe(true);
  });
  fc.assert(property, { seed: 7, numRuns: 120 });
  expect([...met].sort()).toEqual(['hidden', 'masked', 'shown']);
});
