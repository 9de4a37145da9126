// The remedies and the judging of a stored snapshot, on samples like those that the probe logs.
import { describe, expect, test } from 'vitest';
import { reachOf } from '../../../src/cli/check/mend/judge/reach.js';
import { unseenDifference } from '../../../src/cli/check/mend/judge/unseen.js';
import { adviceFor } from '../../../src/diagnose/advice/advise.js';
import { withoutChanceMasks } from '../../../src/diagnose/advice/lookAlikeIds.js';
import { codeOf, lossOf, ruleOf } from '../../../src/diagnose/advice/remedy.js';
import { replicaReplay } from '../../../src/diagnose/advice/replica.js';
import { shapeOf } from '../../../src/diagnose/advice/shape.js';
import { labelOf } from '../../../src/diagnose/advice/spot.js';
import { Report } from '../../../src/diagnose/explain/report.js';
import { exact, format, reset } from '../../../src/entries/index.js';
import { flattenRules } from '../../../src/rules/rule.js';
import { seeded, textFrom } from '../../support/seeded.js';
import { productsFor } from './flaky.js';

const SEEDS = [1, 2, 3, 4, 5, 6];

function printed(value) {
  const { view } = new Report(value, flattenRules('test', [reset, exact]));
  const ids = {};
  return { text: view.text, shape: JSON.parse(JSON.stringify(shapeOf(view, ids))), ids };
}

function advise(make, reason = 'chance') {
  const runs = Array.from({ length: 5 }, (_, run) => printed(make(run)));
  const advice = adviceFor(
    withoutChanceMasks(runs).map((shape) => ({ shape, replay: replicaReplay(shape) })),
    () => reason,
  );
  const judge = (stored, byClock = false) =>
    unseenDifference({ ...runs[0], stored }, () => runs.slice(1).map(({ text }) => text), advice.remedies, byClock);
  return { ...advice, judge, codes: advice.remedies.map((remedy) => codeOf(remedy)) };
}

/** A mask fails its test by throwing. */
function printWith(remedies, value) {
  try {
    return format(value, reset, exact, remedies.map(ruleOf));
  } catch (error) {
    return error.message;
  }
}

describe.each(Object.keys(productsFor(Math.random).noisy))('%s', (name) => {
  const product = (seed, bug) => productsFor(seeded(seed), bug).noisy[name];

  test('is steady under its remedies, and a regression beside it or inside it fails', () => {
    for (const seed of SEEDS) {
      const { remedies, races, codes } = advise(product(seed));
      expect([...races], `seed ${seed}`).toEqual([]);
      const later = product(seed + 100);
      const texts = new Set(Array.from({ length: 40 }, () => printWith(remedies, later())));
      expect([...texts], `seed ${seed}: ${codes}`).toHaveLength(1);
      for (const bug of ['beside', 'inside'])
        expect(texts, `${bug}, seed ${seed}: ${codes}`).not.toContain(printWith(remedies, product(seed, bug)()));
      for (const remedy of remedies) expect(lossOf(remedy)).toMatch(/\$|form > p/);
    }
  });

  test('may be recorded, unless the stored snapshot has a real difference too', () => {
    for (const seed of SEEDS) {
      const stored = printed(product(seed + 50)()).text;
      expect(advise(product(seed)).judge(stored), `seed ${seed}`).toBeUndefined();
      expect(advise(product(seed, 'beside')).judge(stored), `seed ${seed}`).toMatch(/^\$/);
      if (/shuffled|digits|internals/.test(name)) expect(advise(product(seed, 'inside')).judge(stored)).toMatch(/^\$/);
    }
  });

  test('gets the same rules from any samples', () => {
    expect([...new Set(SEEDS.map((seed) => advise(product(seed)).codes.join()))]).toHaveLength(1);
  });
});

test.each(Object.keys(productsFor(Math.random).racing))('%s that varies may be a race', (name) => {
  for (const seed of SEEDS) expect(advise(productsFor(seeded(seed)).racing[name]).races.size).toBe(1);
});

test('the path of a text in markup names its elements', () => {
  const { variations } = advise(productsFor(seeded(1)).noisy['a text in the DOM']);
  expect(variations.map(({ spot }) => labelOf(spot))).toEqual(['form > p']);
});

describe('counters', () => {
  const [shops, segments] = [
    [1, 4, 2, 6, 3],
    [4, 1, 7, 2, 9],
  ];

  test('a link inside one snapshot is kept', () => {
    const order = (id, link = id) => ({ order: { id }, line: { orderId: link } });
    const { remedies } = advise((run) => order(shops[run]), 'order');
    expect(printWith(remedies, order(77))).toBe(printWith(remedies, order(5)));
    expect(printWith(remedies, order(5, 6))).not.toBe(printWith(remedies, order(5)));
  });

  test('two sequences are never numbered so that one could stand in for the other', () => {
    const query = (shop, segment) => `SELECT * FROM t WHERE shop_id = ${shop} AND segment_id = ${segment}`;
    const alone = advise((run) => query(shops[run], segments[run]), 'order');
    expect([alone.remedies, alone.counters.length]).toEqual([[], 2]);
    const withRecords = (shop, segment, used = segment) => ({
      shop: { id: shop },
      segment: { id: segment },
      sql: query(shop, used),
    });
    const { remedies } = advise((run) => withRecords(`${shops[run]}`, `${segments[run]}`), 'order');
    expect(printWith(remedies, withRecords('3', '3'))).toBe(printWith(remedies, withRecords('1', '4')));
    expect(printWith(remedies, withRecords('1', '4', '1'))).not.toBe(printWith(remedies, withRecords('1', '4')));
    // A number and its digits in a text cannot share a placeholder.
    expect(advise((run) => withRecords(shops[run], segments[run]), 'order').remedies).toEqual([]);
    const inStep = advise((run) => query(shops[run], shops[run] + 3), 'order').remedies;
    expect(printWith(inStep, query(7, 10))).toBe(printWith(inStep, query(1, 4)));
    expect(printWith(inStep, query(1, 1))).not.toBe(printWith(inStep, query(1, 4)));
  });
});

describe('what varies by the clock is judged by span', () => {
  const footers = ['Dec 24, 2026, 8:51 PM', 'Mar 3, 2028, 4:17 PM'].map((date) =>
    printed({ footer: `Sent ${date} by Shop, 2 items` }),
  );
  const judge = (footer) =>
    unseenDifference({ ...footers[0], stored: printed({ footer }).text }, () => [footers[1].text], [], true);

  test('another date may be recorded', () =>
    expect(judge('Sent Nov 13, 2026, 10:05 AM by Shop, 2 items')).toBeUndefined());

  test.each([
    'Sent Nov 13, 2026, 10:05 AM by Shoq, 2 items',
    'Sent Nov 13, 2026, 10:05 AM by Shop, 3 items',
    'Sent by Shop, 2 items',
  ])('but not %s', (footer) => expect(judge(footer)).toBe('$.footer'));
});

test('a property matcher that the test no longer has may be recorded', () => {
  const { judge } = advise(productsFor(seeded(1)).noisy['a duration']);
  expect(judge('{\n  "rows": 3,\n  "tookMs": Any<Number>,\n}')).toBeUndefined();
  expect(judge('{\n  "rows": Any<Number>,\n  "tookMs": Any<Number>,\n}')).toBe('$.rows');
});

test('a Set that has become a list is a real difference', () => {
  const { judge } = advise((run) => ({ tags: ['a'], took: 0.123456789 + run }));
  expect(judge(printed({ tags: new Set(['a']), took: 0.5 }).text)).toBe('$.tags');
});

describe('a rule for a whole file', () => {
  const times = [3, 7, 4, 12, 5];
  const reach = (make, other) => reachOf(advise(make).remedies[0], printed(other));
  const sorted = (run) => ({ items: run % 2 ? ['a', 'b', 'c'] : ['c', 'a', 'b'] });

  test.each([
    ['luck', (run) => ({ took: times[run] }), { took: 4 }],
    ['luck', (run) => `took ${times[run]}ms`, 'it took 4ms'],
    ['nothing', (run) => ({ took: times[run] }), { limit: 4 }],
    ['blinds', (run) => ({ took: times[run] }), { took: 5000 }],
    ['blinds', (run) => ({ took: times[run] }), { took: 'a while' }],
    ['blinds', (run) => ({ took: times[run] + 0.123456789 }), { took: 4 }],
    ['blinds', (run) => ({ seed: 1e8 + times[run] * 1234567 }), { seed: 42 }],
    ['blinds', sorted, { items: ['a', 'b'] }],
    ['nothing', sorted, { items: ['a'] }],
  ])('gives %s for another snapshot (%#)', (expected, make, other) => expect(reach(make, other)).toBe(expected));
});

describe.each([
  ['alone', (csrf, role = 'guest') => ({ csrf, role })],
  ['in text', (csrf, role = 'guest') => ({ link: `/go?state=${csrf}&to=home`, role })],
])('a token that now and then looks like an id, %s,', (_, make) => {
  const random = seeded(9);
  const letters = (length) =>
    textFrom(random, 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789', length);
  const [plain, lucky] = [() => `${letters(10)}-${letters(11)}`, () => `x7-${letters(19)}`];

  test.each([-1, 0, 3])('gets its rule and may be recorded, where run %i has it masked', (luckyRun) => {
    const { codes, races, judge } = advise((run) => make(run === luckyRun ? lucky() : letters(22)));
    expect([codes.length, [...races]]).toEqual([1, []]);
    expect(codes[0]).toContain('[\\w-]{22}');
    expect(printed(make(lucky())).text).toContain('<id>');
    for (const token of [plain, lucky]) {
      expect(judge(printed(make(token())).text)).toBeUndefined();
      expect(judge(printed(make(token(), 'admin')).text)).toBe('$.role');
    }
  });

  test('does not excuse an id that has become a constant', () => {
    const { judge } = advise((run) => ({ ...make('always-the-same-words'), took: 0.123456789 + run }));
    expect(judge(printed({ ...make(lucky()), took: 0.5 }).text)).toMatch(/csrf|link/);
  });
});
