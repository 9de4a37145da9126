import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import { List } from 'immutable';
import { JSDOM } from 'jsdom';
import jwt from 'jsonwebtoken';
import { afterEach, expect, test, vi } from 'vitest';
import * as api from '../../src/entries/index.js';
import { failureOf } from '../support/matchers.js';
import { seeded, shuffled, textFrom } from '../support/seeded.js';

afterEach(() => vi.useRealTimers());

const rotated = (items, by) => items.map((_, at) => items[(at + by) % items.length]);
const rulesIn = (code) => new Function(...Object.keys(api), `return [${code}]`)(...Object.values(api));
const random = seeded(1);
const word = () => textFrom(random, 'abcdefgh', 6);

const [A_TIME, A_NUMBER] = ['{ expect: (n) => n >= 0 }', '{ expect: Number.isFinite }'];
const A_WORD = String.raw`(?!undefined|null)[\da-z]{3,6}`;

test.each([
  [
    'a number in every row',
    () => ({ jobs: ['a', 'b', 'c'].map((name) => ({ name, took: random() })) }),
    [`mask('took', ${A_TIME})`],
  ],
  ['a root array', () => [{ n: random() }], [`mask('n', ${A_NUMBER})`]],
  ['only order', (run) => ({ rows: rotated([{ n: 1 }, { n: 2 }], run) }), ["unordered('rows')"]],
  [
    'order and a value',
    (run) => ({ rows: rotated(['a', 'b'], run).map((name) => ({ name, took: random() })) }),
    [`mask('took', ${A_TIME})`, "unordered('rows')"],
  ],
  ['order at two levels', (run) => rotated([rotated([1, 2], run), [3]], run), ["unordered('$')", "unordered('$[*]')"]],
  ['a name that a steady member shares', () => ({ n: random(), sub: { n: 1 } }), [`mask('$.n', ${A_NUMBER})`]],
  ['an odd name', () => ({ "it's.odd": random() }), [`mask('$["it\\'s.odd"]', ${A_NUMBER})`]],
  ['values under id keys', () => ({ byId: { [randomUUID()]: { took: random() } } }), [`mask('took', ${A_TIME})`]],
  ['items of a Set', () => ({ set: new Set([{ n: random() }, { n: random() }]) }), [`mask('n', ${A_NUMBER})`]],
  ['a number beside an object', () => [random(), { n: 1 }], [`mask('$[0]', ${A_NUMBER})`]],
  [
    "a mock's argument",
    (run, send = vi.fn()) => (send({ to: 'ann', took: random() }), { send }),
    [`mask('took', ${A_TIME})`],
  ],
  ['one row of a list', () => [{ v: 3 }, { v: random() }], [`mask('$[1].v', ${A_NUMBER})`]],
  [
    'a measurement that held in one row',
    () => [{ latencyMs: 3 }, { latencyMs: random() }],
    [`mask('latencyMs', ${A_TIME})`],
  ],
  ['random keys', () => ({ n: 1, seen: { [word()]: 1 } }), [`within('seen', scrub(/^${A_WORD}$/, { as: 'seen' }))`]],
  [
    'keys with a steady part',
    () => ({ [`job:${word()}`]: 1, [`job:${word()}`]: 2 }),
    [String.raw`scrub(/(?<=\bjob:)${A_WORD}/, { as: 'job', numbered: true })`],
  ],
  [
    'an error message',
    () => ({ error: new Error(`lock (${word()}) is taken`) }),
    [String.raw`scrub(/(?<=\block \()${A_WORD}/, { as: 'lock' })`],
  ],
  ['a time in output', (run) => ({ stdout: `Built 4 pages in ${31 + run}ms` }), ['presets.cli']],
  [
    'a time in a header',
    (run) => ({ headers: { 'x-response-time': `${31 + run}ms` } }),
    [String.raw`mask('x-response-time', { expect: /^\d+(?:\.\d+)?ms$/ })`],
  ],
  [
    'a time beside a steady one',
    (run) => `limit 500ms, took ${31 + run}ms`,
    [String.raw`scrub(/(?<=\btook )\d+(?:\.\d+)?(?=ms)/, { as: 'took' })`],
  ],
  ['a token', (run) => ({ token: jwt.sign({ role: 'a', iat: 1.9e9 + run }, 'key') }), ['presets.http']],
  ['the last digits', (run) => ({ sum: 0.3 + (run % 3) * 1e-16 }), ["round('sum', { decimals: 9 })"]],
  ['a time from now', (run) => ({ stale: Date.now() + 36e5 + run }), ["relativeTime('stale')"]],
  [
    'an id that links two members',
    (_, code = word()) => ({ code, owner: code, other: 'x' }),
    ['code', 'owner'].map((name) => `mask('${name}', { as: 'code', numbered: true, expect: /^${A_WORD}$/ })`),
  ],
  [
    'an id that is in a text too',
    (run) => ({ ref: String(run + 100), url: `/orders/${run + 100}/lines` }),
    [
      String.raw`mask('ref', { as: 'ref', numbered: true, expect: /^\d+$/ })`,
      String.raw`scrub(/(?<=\borders\/)\d+/, { as: 'ref', numbered: true })`,
    ],
  ],
  [
    'shuffled items with noise',
    (run) => rotated(['a', 'b'], run).map((name) => `${name} on pid-${word()}`),
    [String.raw`scrub(/(?<=\bpid-)${A_WORD}/, { as: 'pid', numbered: true })`, "unordered('$')"],
  ],
  [
    'shuffled lines',
    (run) => ({ out: rotated(['wrote a.js', 'wrote b.js'], run).join('\n') }),
    ["unorderedText('out')"],
  ],
  [
    'the order of ids',
    (run, ids = [randomUUID(), randomUUID()]) => ({ ids: rotated(ids, run), z: ids[0] }),
    ["unordered('ids')"],
  ],
])('for %s, the suggested rules are short, and pass when pasted', async (_, make, expected) => {
  let run = 0;
  const factory = () => make(run++);
  const message = await failureOf(() => expect(factory).toBeStable({ wait: 0 }));
  const pasted = message.split('\n\n').at(-1);
  expect(pasted).toBe(expected.map((rule) => `  ${rule},`).join('\n'));
  await expect(api.sieve(factory, rulesIn(pasted))).toBeStable({ runs: 20, wait: 0 });
});

const adviceFor = async (factory, options = { wait: 0 }) => {
  const { pass, message } = await api.matchers.toBeStable.call({}, factory, options);
  return pass || message().includes('No safe rule exists') ? undefined : message().split('\n\n').at(-1);
};
const counting =
  (make, run = 0) =>
  () =>
    make(run++);

test.each([
  ['the root', () => random()],
  ['a root that is all noise', word],
  ['a root that is sometimes null', (run) => (run % 2 ? null : 1)],
  ['a list that grows', (run) => ({ log: Array(run + 1).fill('x') })],
  ['a member with content that comes and goes', (run) => ({ n: 1, ...(run % 2 && { retry: { why: 'x' } }) })],
  ['a sentence that comes and goes', (run) => ({ text: `saved${run % 2 ? ' after a retry' : ''}` })],
  ['a flag that comes and goes', (run) => ({ n: 1, ...(run % 2 && { retry: true }) })],
  ['null beside a value', (run) => ({ error: run % 2 ? null : 'x' })],
  ['a type', (run) => ({ v: run % 2 ? 1 : true })],
  ['a value that moves between rows', (run) => ['a', 'b'].map((name, at) => ({ name, worker: (at + run) % 2 }))],
  ['which ids are equal', (run, ids = [randomUUID(), randomUUID()]) => ({ a: ids[0], b: ids[run % 2] })],
  ['a Set with one steady and one varying number', () => ({ set: new Set([7, random()]) })],
])('for %s no safe rule exists, and the message shows the diff', async (_, make) => {
  const message = await failureOf(() => expect(counting(make)).toBeStable({ wait: 0 }));
  expect(message).toMatch(/No safe rule exists.*\n\n- One run\n\+ Another\n/);
  expect(message).not.toMatch(/^ {2}\w+\(.*\),$/m);
});

test.each(['stable', 'strict'])(
  'under %s, a counted id in a page gets a numbered scrub, and the page stays',
  async (set) => {
    const page = (total) => (run) => JSDOM.fragment(`<div>Total ${total} <input id="f-${run + 9}"></div>`).firstChild;
    const sieved = (total, ...rules) => api.sieve(counting(page(total)), api.reset, api[set], rules);
    const pasted = await adviceFor(sieved(5));
    expect(pasted).toBe(String.raw`  scrub(/(?<=\bf-)\d+/, { as: 'f', numbered: true }),`);
    const print = (total, run) => api.format(page(total)(run), api.reset, api[set], rulesIn(pasted));
    expect(print(5, 1000)).toBe(print(5, 0));
    expect(print(6, 0)).not.toBe(print(5, 0));
    if (set === 'strict') expect(await failureOf(() => expect(sieved(5)).toBeStable())).toContain('$[*].id on <input>');
  },
);

test('a shared trace id is numbered, so that a broken link fails', async () => {
  const hex = () => textFrom(random, '0123456789abcdef', 32);
  for (const name of ['traceId', 'batch']) {
    const spans = (id = hex(), other = id) => [{ [name]: id }, { [name]: other }];
    const rules = rulesIn(await adviceFor(() => spans()));
    expect(api.format(spans(), rules)).toBe(api.format(spans(), rules));
    expect(api.format(spans(hex(), hex()), rules)).not.toBe(api.format(spans(), rules));
  }
});

test('with noise and a regression planted in seeded values, pasted advice steadies the one and fails the other', async () => {
  const NOISE = [
    (noise) => noise(),
    (noise) => textFrom(noise, 'abcdefghjk0123456789', 10),
    (noise, word) => `${word()} took ${Math.floor(noise() * 9000)}ms (a.b*) ${word()}`,
    (noise, word) => new Error(`${word()}: cannot lock /x/${textFrom(noise, 'abcdef0123456789', 12)}.db`),
    (noise, word) => ({ [`k_${textFrom(noise, 'abcdefghjk0123456789', 10)}`]: word() }),
    (noise, word) =>
      shuffled(
        noise,
        Array.from({ length: 6 }, () => ({ name: word(), took: noise() })),
      ),
    (noise, word) =>
      JSDOM.fragment(`<p class="${word()}" data-n="n${Math.floor(noise() * 1e6)}">${word()}</p>`).firstChild,
    (noise, word) => List([word(), `at ${noise().toFixed(6)}`]),
  ];
  /** The shape comes from `seed`, the noise from `noise`, and the steady word number `broken` is changed. */
  const build = (seed, noise, broken) => {
    const shape = seeded(seed);
    const oneOf = (items) => items[Math.floor(shape() * items.length)];
    let words = 0;
    const word = () => textFrom(shape, 'mnopqrstuv', 5) + (words++ === broken ? 'x' : '');
    const value = (depth) => {
      const some = () => Array.from({ length: oneOf([1, 2, 3]) }, () => value(depth - 1));
      if (depth === 0) return shape() < 0.5 ? word() : oneOf(NOISE)(noise, word);
      return oneOf([
        some,
        () => Object.fromEntries(some().map((item, at) => [['a', 'b.c', 'id2x'][at], item])),
        () => new Map([[word(), value(depth - 1)]]),
      ])();
    };
    return { value: { first: word(), rest: value(2) }, words };
  };
  const counts = { advised: 0, refused: 0, steadyLater: 0 };
  for (let seed = 0; seed < 120; seed++) {
    const [noise, set] = [seeded(seed + 999), [api.reset, seed % 2 ? api.strict : api.stable]];
    const print = (rules, broken) => api.format(build(seed, noise, broken).value, set, rules);
    if (print([]) === print([])) continue;
    const pasted = await adviceFor(api.sieve(() => build(seed, noise).value, set));
    counts[pasted ? 'advised' : 'refused']++;
    if (pasted === undefined) continue;
    const rules = rulesIn(pasted);
    const stored = print(rules);
    counts.steadyLater += Number([print(rules), print(rules)].every((text) => text === stored));
    for (let broken = 0; broken < build(seed, noise).words; broken++)
      expect(print(rules, broken), `seed ${seed}\n${pasted}`).not.toBe(stored);
  }
  expect(counts.advised).toBeGreaterThan(counts.refused * 9);
  expect(counts.steadyLater).toBeGreaterThan(counts.advised * 0.95);
});

test('for any runs that differ, advice steadies them and leaves the steady part alone', async () => {
  const ids = [randomUUID(), randomUUID()];
  const NOISE = Object.defineProperty({}, 'took', { get: random, enumerable: true });
  const { value } = fc.letrec((tie) => {
    const fields = fc.dictionary(fc.constantFrom('a', 'b', 'a.b', '$', ...ids), tie('value'), { maxKeys: 2 });
    const list = fc.array(tie('value'), { maxLength: 3 });
    const leaf = fc.constantFrom(NOISE, NOISE, NOISE, 1, 2, 'x', '', 'a/b (c)', null, undefined, new Date(0), ...ids);
    const collections = [
      list.map((items) => new Set(items)),
      list.map((items) => new Map(items.entries())),
      list.map((items) => List(items)),
    ];
    return { value: fc.oneof({ maxDepth: 3 }, leaf, fields, list, ...collections) };
  });
  let advised = 0;
  for (const [steady, values] of fc.sample(fc.tuple(value, fc.array(value, { minLength: 1, maxLength: 2 })), {
    seed: 13,
    numRuns: 500,
  })) {
    if (api.format(steady) !== api.format(steady)) continue;
    const [factory, options] = [counting((run) => ({ steady, z: values[run % values.length] })), { runs: 4, wait: 0 }];
    const pasted = await adviceFor(factory, options);
    if (pasted === undefined) continue;
    advised++;
    expect(pasted).not.toMatch(/(?:mask|omit|replace)\('\$'/);
    expect(api.format({ steady }, rulesIn(pasted))).toBe(api.format({ steady }));
    await expect(api.sieve(factory, rulesIn(pasted))).toBeStable(options);
  }
  expect(advised).toBeGreaterThan(10);
});

test('a token that changes once a second is caught, and a fixed one costs no wait', async () => {
  expect(await adviceFor(() => ({ token: jwt.sign({ a: 1 }, 'key') }), {})).toBe('  presets.http,');
  const fixed = vi.fn(() => jwt.sign({ iat: 1.7e9 }, 'key'));
  await expect(fixed).toBeStable();
  expect(fixed).toHaveBeenCalledTimes(5);
});

test('a thousand shuffled rows need two rules', async () => {
  const factory = () =>
    shuffled(
      random,
      Array.from({ length: 1000 }, (_, n) => ({ n, id: randomUUID(), took: random() })),
    );
  expect(await failureOf(() => expect(factory).toBeStable())).toMatch(
    /:\n\n {2}mask\('took', .*\),\n {2}unordered\('\$'\),$/,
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
      `  mask('took', ${A_TIME}),`,
      "  unordered('tags'),",
    ].join('\n'),
  );
});

test('a word that varies may be a race, and the message counts its values', async () => {
  const factory = counting((run) => ({ status: run === 3 ? 'declined' : 'paid' }));
  expect(await failureOf(() => expect(factory).toBeStable({ wait: 0 }))).toContain(
    'This may be a real race. In 5 runs it was "paid" 4 times, "declined" once.',
  );
});

test('the message prints no secret', async () => {
  const keys = [];
  const factory = () => ({
    apiKey: keys[keys.push(textFrom(random, 'abcdefXYZ0123456789', 30)) - 1],
    ok: keys.length > 2,
  });
  const message = await failureOf(() => expect(api.sieve(factory, api.reset)).toBeStable({ wait: 0 }));
  expect(message).toContain('$.apiKey\n    one run:  "[may be a secret]"');
  for (const key of keys) expect(message).not.toContain(key.slice(0, 8));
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
