import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import {
  explain,
  filter,
  format,
  isNullish,
  isSecret,
  mask,
  matchers,
  omit,
  pick,
  round,
  sieve,
  unordered,
} from '../../src/entries/index.js';
import { A, line } from '../support/line.js';

function deepFreeze(value) {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

test('any deeply frozen value prints as its unfrozen twin, and that one is left as it was', () => {
  const rules = [omit('a'), mask('b'), unordered('**'), round('**', { decimals: 1 })];
  const property = fc.property(fc.jsonValue(), (value) => {
    const before = JSON.stringify(value);
    expect(format(value, rules)).toBe(format(deepFreeze(structuredClone(value)), rules));
    expect(JSON.stringify(value)).toBe(before);
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

test('masked values and sorted collections are unchanged afterwards', () => {
  const value = { cwd: process.cwd(), id: A, set: new Set([2, 1]), rows: [2, 1] };
  expect(line(value, unordered('rows'))).toBe('{"cwd": "<root>", "id": "<uuid 1>", "rows": [1, 2], "set": Set {1, 2}}');
  expect([value.cwd, value.id, [...value.set], value.rows]).toEqual([process.cwd(), A, [2, 1], [2, 1]]);
});

test.each([
  ['omit', omit('db')],
  ['omit before a predicate', [omit('db'), omit(isNullish)]],
  ['omit by path', omit('db.pool', 'token')],
  ['pick', pick('row')],
  ['a predicate on the name', filter(({ member }) => member.name === 'row')],
])('a getter hidden by %s never runs', (_, rule) => {
  const get = vi.fn(() => {
    throw new Error('x');
  });
  const lazy = (name) => Object.defineProperty({}, name, { get, enumerable: true });
  const value = Object.assign(lazy('token'), { row: 1, db: lazy('pool') });
  expect(line(value, rule, omit(isSecret))).toMatch(/^\{("db": \{\}, )?"row": 1\}$/);
  explain(value, rule, omit(isSecret));
  expect(matchers.toHideMember.call({}, sieve(value, rule, omit(isSecret)), 'pool').pass).toBe(true);
  expect(get).not.toHaveBeenCalled();
});

test('a member hidden by name sets off no get trap', () => {
  const read = [];
  const value = new Proxy({ a: 1, b: 2 }, { get: (target, name) => (read.push(name), target[name]) });
  expect(line(value, omit('a'))).toBe('{"b": 2}');
  expect(read).toContain('b');
  expect(read).not.toContain('a');
});

test('a getter runs once per object, however often the object or a predicate comes by', () => {
  let runs = 0;
  class Counter {
    get next() {
      return ++runs;
    }
  }
  const own = {
    get next() {
      return ++runs;
    },
  };
  const counter = new Counter();
  const rules = [omit(isNullish), mask(({ value }) => value === 'x')];
  expect(line([counter, own, counter, own], rules)).toBe(
    '[Counter {"next": 1}, {"next": 2}, Counter {"next": 1}, {"next": 2}]',
  );
  expect(line(counter)).toBe('Counter {"next": 3}');
});

test('cycles print [Circular], and a shared value prints each time', () => {
  const shared = { n: 1 };
  const value = { a: shared, b: shared, map: new Map(), set: new Set() };
  value.map.set('up', value);
  value.set.add(value.set);
  expect(line(value)).toBe('{"a": {"n": 1}, "b": {"n": 1}, "map": Map {"up" => [Circular]}, "set": Set {[Circular]}}');
});
