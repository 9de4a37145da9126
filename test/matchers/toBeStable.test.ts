import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import { List } from 'immutable';
import { afterEach, expect, test, vi } from 'vitest';
import * as api from '../../src/index.js';
import { failureOf } from '../support/matchers.js';
import { seeded, shuffled, textFrom } from '../support/seeded.js';

afterEach(() => vi.useRealTimers());

const rotated = (items, by) => items.map((_, at) => items[(at + by) % items.length]);
const rulesIn = (code) => new Function(...Object.keys(api), `return [${code}]`)(...Object.values(api));
const random = seeded(1);
const word = () => textFrom(random, 'abcdefgh', 6);

test.each([
  [
    'a number in every row',
    () => ({ jobs: ['a', 'b', 'c'].map((name) => ({ name, took: random() })) }),
    ["mask('jobs[*].took')"],
  ],
  ['a root array', () => [{ n: random() }], ["mask('$[*].n')"]],
  ['the root', () => random(), ["mask('$')"]],
  ['only order', (run) => ({ rows: rotated([{ n: 1 }, { n: 2 }], run) }), ["unordered('rows')"]],
  [
    'order and a value',
    (run) => ({ rows: rotated(['a', 'b'], run).map((name) => ({ name, took: random() })) }),
    ["mask('rows[*].took')", "unordered('rows')"],
  ],
  ['order at two levels', (run) => rotated([rotated([1, 2], run), [3]], run), ["unordered('$[*]')", "unordered('$')"]],
  ['a name that a steady member shares', () => ({ n: random(), sub: { n: 1 } }), ["mask('$.n')"]],
  ['an odd name', () => ({ "it's.odd": random() }), [`mask('$["it\\'s.odd"]')`]],
  ['values under id keys', () => ({ byId: { [randomUUID()]: { took: random() } } }), ["mask('$.byId.*.took')"]],
  ['random keys', () => ({ n: 1, seen: { [word()]: 1 } }), ["mask('seen')"]],
  ['a length', (run) => ({ log: Array(run + 1).fill('x') }), ["mask('log')"]],
  ['a member that comes and goes', (run) => ({ n: 1, ...(run % 2 && { retry: true }) }), ["omit('retry')"]],
  ['null beside a value', (run) => ({ error: run % 2 ? null : 'x' }), ["omit('error')"]],
  ['a type', (run) => ({ v: run % 2 ? 1 : true }), ["mask('v', { as: 'varies' })"]],
  ['a root that is sometimes null', (run) => (run % 2 ? null : 1), ["replace('$', () => 'varies')"]],
  [
    'a value that moves between rows',
    (run) => ['a', 'b'].map((name, at) => ({ name, worker: (at + run) % 2 })),
    ["mask('$[*].worker')"],
  ],
  ['items of a Set', () => ({ set: new Set([{ n: random() }, { n: random() }]) }), ["mask('set[*].n')"]],
  ['what another serializer prints', () => ({ list: List([random()]) }), ["mask('list')"]],
  ['an error message', () => ({ error: new Error(word()) }), ["mask('error')"]],
  [
    'the order of ids',
    (run, ids = [randomUUID(), randomUUID()]) => ({ ids: rotated(ids, run), z: ids[0] }),
    ["unordered('ids')"],
  ],
  ['which ids are equal', (run, ids = [randomUUID(), randomUUID()]) => ({ a: ids[0], b: ids[run % 2] }), ["mask('b')"]],
])('for %s, the suggested rules are short, and pass when pasted', async (_, make, expected) => {
  let run = 0;
  const factory = () => make(run++);
  const message = await failureOf(() => expect(factory).toBeStable({ wait: 0 }));
  const pasted = message.split('\n\n').at(-1);
  expect(pasted).toBe(expected.map((rule) => `  ${rule},`).join('\n'));
  await expect(api.sieve(factory, rulesIn(pasted))).toBeStable({ runs: 20, wait: 0 });
});

test('for any runs that differ, the suggested rules make those runs pass', async () => {
  const ids = [randomUUID(), randomUUID()];
  const { value } = fc.letrec((tie) => {
    const fields = fc.dictionary(fc.constantFrom('a', 'b', 'a.b', '$', ...ids), tie('value'), { maxKeys: 2 });
    const list = fc.array(tie('value'), { maxLength: 3 });
    const leaf = fc.constantFrom(1, 2, 'x', null, undefined, new Date(0), ...ids);
    const collections = [
      list.map((items) => new Set(items)),
      list.map((items) => new Map(items.entries())),
      list.map((items) => List(items)),
    ];
    return { value: fc.oneof({ maxDepth: 3 }, leaf, fields, list, ...collections) };
  });
  const property = fc.asyncProperty(value, fc.array(value, { minLength: 2, maxLength: 3 }), async (steady, values) => {
    let run = 0;
    const factory = () => ({ steady, z: values[run++ % values.length] });
    const options = { runs: values.length, wait: 0 };
    const { pass, message } = await api.matchers.toBeStable.call({}, factory, options);
    fc.pre(!pass);
    const pasted = message().split('\n\n').at(-1);
    expect(pasted).not.toMatch(/steady|\('\$'/);
    await expect(api.sieve(factory, rulesIn(pasted))).toBeStable(options);
  });
  await fc.assert(property, { seed: 13, numRuns: 600 });
});

test('a thousand shuffled rows need two rules', async () => {
  const factory = () =>
    shuffled(
      random,
      Array.from({ length: 1000 }, (_, n) => ({ n, id: randomUUID(), took: random() })),
    );
  expect(await failureOf(() => expect(factory).toBeStable())).toMatch(
    /:\n\n {2}mask\('\$\[\*\]\.took'\),\n {2}unordered\('\$'\),$/,
  );
});

test('the message lists each path with two of its values, and no hidden one', async () => {
  const state = { took: 0 };
  const factory = async () =>
    Object.assign(state, { took: state.took + 1, tags: rotated(['a', 'b'], state.took), password: word() });
  expect(await failureOf(() => expect(api.sieve(factory, api.omit('password'))).toBeStable())).toBe(
    [
      'expect(received).toBeStable()',
      '',
      'Expected all 5 runs to print the same, but these varied:',
      '',
      '  $.tags (order only)',
      '    one run:  [ "a", "b", ]',
      '    another:  [ "b", "a", ]',
      '  $.took',
      '    one run:  1',
      '    another:  2',
      '',
      'If that is noise, add these rules to sieve(), overrideRules() or configure():',
      '',
      "  unordered('tags'),",
      "  mask('took'),",
    ].join('\n'),
  );
});

test('it passes on what stable already covers, and .not says so', async () => {
  const factory = vi.fn(() => ({ id: randomUUID(), at: new Date() }));
  await expect(factory).toBeStable();
  expect(factory).toHaveBeenCalledTimes(5);
  expect(await failureOf(() => expect(factory).not.toBeStable({ runs: 2 }))).toBe(
    'expect(received).not.toBeStable({ runs: 2 })\n\nExpected the runs to print differently, but all 2 print the same.\n\n' +
      'If a rule hides what varies, explain(value) names it.',
  );
});

test('it waits in real time under fake timers', async () => {
  const realNow = Date.now;
  vi.useFakeTimers();
  await expect(() => realNow() % 1e6).not.toBeStable({ runs: 2 });
});

test('a factory that throws fails with its own error, also under .not', async () => {
  const error = new RangeError('mine');
  const factory = () => Promise.reject(error);
  await expect(expect(factory).toBeStable()).rejects.toBe(error);
  await expect(expect(factory).not.toBeStable()).rejects.toBe(error);
});

test.each([
  [() => expect({}).toBeStable(), 'Pass a function: await expect(() => makeIt()).toBeStable().'],
  [() => expect(() => 1).toBeStable({ runs: 1 }), "got 1 as the option 'runs'. Pass a whole number from 2 up."],
  [() => expect(() => 1).toBeStable({ times: 3 }), "got the unknown option 'times'."],
])('misuse throws: %s', async (assertion, message) => {
  expect(await failureOf(assertion)).toContain(message);
});
