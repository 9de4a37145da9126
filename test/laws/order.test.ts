import fc from 'fast-check';
import { expect, test } from 'vitest';
import { format, mask, unordered } from '../../src/entries/index.js';
import { A, B, C, line } from '../support/line.js';
import { seeded, shuffled, textFrom, uuidFrom } from '../support/seeded.js';

const rules = [unordered('rows'), unordered('joins'), unordered('members'), mask('key', { as: 'key', numbered: true })];

/** Few names and many references, so that most items look alike. */
const model = fc.integer({ min: 2, max: 9 }).chain((count) => {
  const entity = fc.nat(count - 1);
  return fc.record({
    names: fc.array(fc.constantFrom('a', 'b'), { minLength: count, maxLength: count }),
    joins: fc.array(fc.tuple(entity, entity), { maxLength: 10 }),
    teams: fc.array(fc.array(fc.uniqueArray(entity, { maxLength: 3 }), { maxLength: 3 }), { maxLength: 3 }),
    indexed: fc.uniqueArray(fc.tuple(entity, entity), { selector: ([key]) => key, maxLength: 4 }),
    favourite: fc.option(entity),
  });
});

function build({ names, joins, teams, indexed, favourite }, seed) {
  const random = seeded(seed);
  const mix = (items) => shuffled(random, items);
  const ids = names.map(() => uuidFrom(random));
  const keys = names.map(() => textFrom(random, 'ghijklmnopqrstuvwxyz', 12));
  return {
    byId: Object.fromEntries(mix(indexed.map(([key, to]) => [ids[key], { url: `/u/${keys[to]}` }]))),
    byKey: new Map(mix(indexed.map(([key, to]) => [keys[key], ids[to]]))),
    joins: mix(joins.map(([from, to]) => ({ from: ids[from], to: ids[to] }))),
    rows: mix(names.map((name, at) => ({ id: ids[at], key: keys[at], name }))),
    teams: new Set(
      mix(teams.map((team) => new Set(mix(team.map((group) => ({ members: mix(group.map((at) => ids[at])) })))))),
    ),
    zFavourite: favourite === null ? null : ids[favourite],
  };
}

test('shuffling every unordered collection and swapping every id gives the same text', () => {
  const property = fc.property(model, fc.nat(), fc.nat(), (given, a, b) => {
    expect(format(build(given, a), rules)).toBe(format(build(given, b), rules));
  });
  fc.assert(property, { seed: 5, numRuns: 1500 });
});

test('pointing one reference at an entity that can be told apart changes the text', () => {
  const property = fc.property(model, fc.nat(), fc.nat(), (given, pick, seed) => {
    fc.pre(given.joins.length > 0);
    const at = pick % given.joins.length;
    const [from, to] = given.joins[at];
    const other = given.names.findIndex((name) => name !== given.names[to]);
    fc.pre(other >= 0);
    const changed = { ...given, joins: given.joins.with(at, [from, other]) };
    expect(format(build(changed, seed), rules)).not.toBe(format(build(given, seed), rules));
  });
  fc.assert(property, { seed: 6, numRuns: 400 });
});

const ring = (ids) => ids.map((id, at) => ({ id, next: ids[(at + 1) % ids.length] }));

test.each([
  ['a chain', (ids) => ring(ids).slice(1)],
  ['one ring', ring],
  ['rings of different lengths', (ids) => [...ring(ids.slice(0, 6)), ...ring(ids.slice(6, 9)), ...ring(ids.slice(9))]],
  ['a full cross join', (ids) => ids.slice(0, 3).flatMap((a) => ids.slice(3, 7).map((b) => ({ a, b })))],
  ['a binary tree', (ids) => ids.map((id, at) => ({ id, parent: ids[at >> 1] }))],
])('look-alike rows that form %s print the same every time', (_, rowsOf) => {
  const texts = Array.from({ length: 40 }, (_, seed) => {
    const random = seeded(seed);
    return format(new Set(shuffled(random, rowsOf(Array.from({ length: 12 }, () => uuidFrom(random))))));
  });
  expect(new Set(texts).size).toBe(1);
});

test('Sets and Maps are sorted, and arrays are not', () => {
  expect(line({ tags: new Set(['b', 'a']), steps: ['z', 'a'] })).toBe('{"steps": ["z", "a"], "tags": Set {"a", "b"}}');
  expect(
    line(
      new Map([
        ['b', 1],
        [2, 1],
        ['a', 2],
        [undefined, 0],
      ]),
    ),
  ).toBe('Map {"a" => 2, "b" => 1, 2 => 1, undefined => 0}');
});

test('comparison is by code unit, and numbers by value', () => {
  expect(line(new Set(['b', 'B', 'é', 'a b', 'a', 'z']))).toBe('Set {"B", "a", "a b", "b", "z", "é"}');
  expect(line(new Set([10, NaN, 9, 9n, -1, 1e21]))).toBe('Set {-1, 9, 9n, 10, 1e+21, NaN}');
  expect(line([0, -0, { n: 10 }, { n: 9 }], unordered('$'))).toBe('[-0, 0, {"n": 9}, {"n": 10}]');
});

test('order is decided after masking, and numbers follow it', () => {
  for (const [first, second] of [
    [A, B],
    [B, A],
  ]) {
    const rows = [
      { id: first, n: 'b' },
      { id: second, n: 'a' },
    ];
    expect(line(rows, unordered('$'))).toBe('[{"id": "<uuid 1>", "n": "a"}, {"id": "<uuid 2>", "n": "b"}]');
    expect(line({ [first]: { n: 'b' }, [second]: { n: 'a' } })).toBe(
      '{"<uuid 1>": {"n": "a"}, "<uuid 2>": {"n": "b"}}',
    );
  }
  const timed = [
    { at: 1, n: 'b' },
    { at: 2, n: 'a' },
  ];
  expect(format(timed, unordered('$'), mask('at'))).toBe(format(timed, mask('at'), unordered('$')));
  expect(line(timed, unordered('$'), mask('at'))).toBe('[{"at": <number>, "n": "a"}, {"at": <number>, "n": "b"}]');
});

test('ids that already have numbers count up in a Set', () => {
  expect(line([A, B, new Set([C, B, A])])).toBe('["<uuid 1>", "<uuid 2>", Set {"<uuid 1>", "<uuid 2>", "<uuid 3>"}]');
});

test('a string that only looks like a placeholder is not taken for one', () => {
  const at = '2024-01-02T03:04:05Z';
  expect(
    line(
      new Set([
        [at, 2],
        ['<date>', 1],
      ]),
    ),
  ).toBe(
    line(
      new Set([
        ['<date>', 1],
        [at, 2],
      ]),
    ),
  );
});
