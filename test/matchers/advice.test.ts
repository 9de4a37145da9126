// Each message's advice works when it is followed.
import { randomBytes } from 'node:crypto';
import { JSDOM } from 'jsdom';
import { describe, expect, test } from 'vitest';
import * as api from '../../src/entries/index.js';
import { A, B, line, strictLine, thrownBy } from '../support/line.js';
import { failureOf } from '../support/matchers.js';

const { explain, keep, pick, reset, sieve, strict } = api;
/** The rule that a message names after some words. */
const ruleIn = (message, after) =>
  new Function(...Object.keys(api), `return ${new RegExp(`${after}(presets\\.\\w+|\\w+\\(.*?\\))`).exec(message)[1]}`)(
    ...Object.values(api),
  );

class User {
  name = 'ann';
}
class Service {
  private pool = new Map([['a', 1]]);
}

test('for a member that an Error or a toJSON keeps out of sight', async () => {
  const error = Object.assign(new Error('no'), { code: 'E1' });
  for (const value of [error, { error }, { code: 1, toJSON: () => ({}) }]) {
    const message = await failureOf(() => expect(sieve(value, keep('code'))).toShowMember('code'));
    const rule = ruleIn(message, 'To show it, add ');
    expect(sieve(value, rule)).toShowMember('code');
    expect(explain(value, keep('code')).members.at(-1)).toMatchObject({
      state: 'hidden',
      reason: expect.stringMatching(/presets\.errorDetails|toJSON: false/),
    });
  }
});

test.each([
  ['message', new Error('no')],
  ['id', JSDOM.fragment('<p id="a">')],
])('for a selector such as %s that matches nothing', async (name, value) => {
  const message = await failureOf(() => expect(value).toShowMember(name));
  expect(sieve(value, ruleIn(message, 'only with '))).toShowMember(name);
});

test('for classes that differ only in name', async () => {
  const message = await failureOf(() => expect(new User()).toEqualFiltered({ name: 'ann' }));
  expect(sieve(new User(), ruleIn(message, 'sieve\\(value, '))).toEqualFiltered({ name: 'ann' });
  expect(await failureOf(() => expect(new User()).toEqualFiltered({ name: 'bo' }))).not.toContain('classNames');
});

test('toEqualFiltered takes asymmetric matchers', async () => {
  const value = sieve(
    { id: A, at: new Date(), n: 3, rows: [{ a: 1, b: 2 }], set: new Set(['x', 5]), next: B },
    api.mask('n'),
  );
  const expected = (n) => ({
    id: expect.any(String),
    at: expect.any(Date),
    n,
    rows: [expect.objectContaining({ a: 1 })],
    set: new Set([expect.any(Number), 'x']),
    next: A,
  });
  expect(value).toEqualFiltered(expected(expect.any(Number)));
  expect(1).toEqualFiltered(expect.anything());
  const message = await failureOf(() => expect(value).toEqualFiltered(expected(expect.any(String))));
  expect(message.match(/^[-+] {3}.*/gm)).toEqual(['-   "n": Any<String>,', '+   "n": <number>,']);
  expect({}).not.toEqualFiltered({ a: expect.anything() });
});

test('explain calls nothing shown that printed only as a marker', () => {
  class Vector {
    all = [];
    service = new Service();
    self = this;
    get again() {
      return this.all;
    }
    get broken() {
      throw new Error('no');
    }
    get inverse() {
      return new Vector();
    }
  }
  const shown = explain(new Vector(), reset, strict).members.filter(({ state }) => state === 'shown');
  expect(shown.map(({ path }) => path)).toEqual(['$.all']);
  expect(sieve(new Vector(), reset, strict, keep('again'), keep('$.inverse'))).toShowMember(['$.again', '$.inverse']);
});

describe('under strict, a blind snapshot is an error', () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();

  test('if the whole of it is a marker', async () => {
    const message = thrownBy(() => strictLine(new Service()));
    expect(message).toContain('prints only as Service {<non-public>}, so its snapshot could never fail');
    expect(strictLine(new Service(), ruleIn(message, 'or add '))).toBe('Service {"pool": Map {"a" => 1}}');
    expect(thrownBy(() => strictLine(proxy))).toContain('prints only as [Unreadable]');
    for (const sides of [
      [new Service(), {}],
      [{}, new Service()],
    ])
      expect(await failureOf(() => expect(sieve(sides[0], reset, strict)).not.toEqualFiltered(sides[1]))).toContain(
        'could never fail',
      );
    expect([line(new Service()), strictLine([new Service()])]).toEqual([
      'Service {<non-public>}',
      '[Service {<non-public>}]',
    ]);
    expect(sieve(new Service(), reset, strict)).toHideMember('pool');
  });

  const user = {
    name: 'ann',
    home: { city: 'Leeds' },
    rows: [{ a: 1 }, { b: 2 }],
    none: null,
    empty: [],
    error: Object.assign(new Error(), { code: 1 }),
  };

  test.each([
    ['nmae', "names 'nmae', which $ does not have, so the snapshot would not check it. Did you mean 'name'?"],
    ['home.cty', "names 'cty', which $.home does not have, so the snapshot would not check it. Did you mean 'city'?"],
    ['rows.c', "names 'c', which $.rows["],
    ['name.first', "names 'first', which $.name does not have"],
    ['home.**.zip', "names 'zip'"],
  ])('if pick(%j) leads nowhere', (path, problem) => {
    expect(thrownBy(() => strictLine(user, pick('none', path)))).toContain(problem);
    expect(thrownBy(() => strictLine([sieve(user, pick(path))]))).toContain('does not have');
    expect(() => line(user, pick(path))).not.toThrow();
    expect(() => api.withRules([reset, strict, pick(path)], () => line(user))).not.toThrow();
  });

  test.each([
    'name',
    'rows.b',
    'none.x.y',
    'empty.x',
    'empty[*].x',
    'rows[5].a',
    '**.city',
    'error.code',
    /nothing/,
    ['home', 'home.city'],
  ])('but not if pick(%j) may', (path) => expect(() => strictLine(user, pick(path))).not.toThrow());

  test('with a hint where toJSON dropped the member', () => {
    const value = { pin: 1, toJSON: () => ({}) };
    const rule = ruleIn(
      thrownBy(() => strictLine(value, pick('pin'))),
      'leaves it out: add ',
    );
    expect(strictLine(value, pick('pin'), rule)).toBe('{"pin": 1}');
  });
});

async function adviceOn(make) {
  return (await api.matchers.toBeStable.call({}, make, { wait: 0 })).message();
}

test.each([
  ['logs', () => ({ level: 30, msg: 'done', hostname: `web-${Math.random()}`, responseTime: Math.random() })],
  ['credentials', () => ({ hash: `$2b$10$${randomBytes(60).toString('base64').replace(/\W/g, '').slice(0, 53)}` })],
])('it knows presets.%s', async (name, make) => expect(await adviceOn(make)).toContain(`presets.${name},`));

test('a member that is mostly noise gets one omit, and one with a few noisy leaves does not', async () => {
  const noise = (count) => Object.fromEntries(Array.from({ length: count }, (_, n) => [`n${n}`, Math.random()]));
  const bulky = await adviceOn(() => ({
    title: 'a',
    took: Math.random(),
    chart: { engine: { version: 2, ...noise(100) } },
  }));
  expect(bulky.split('configure():\n\n')[1]).toBe("  omit('engine'),\n  mask('took', { expect: (n) => n >= 0 }),");
  expect(await adviceOn(() => ({ stats: { count: 3, ...noise(4) } }))).not.toContain('omit(');
});

test('the time of day gets no rule', async () => {
  let seconds = 0;
  const advice = await adviceOn(() => ({ at: new Date().toTimeString().slice(0, 6) + (10 + seconds++) }));
  expect(advice).toMatch(/Set the test's clock with your runner's fake timers\.$/);
  expect(advice).not.toContain('scrub(');
});
