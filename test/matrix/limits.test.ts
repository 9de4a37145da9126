import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

/** Runs the built package under a 2 GB heap, and then prints one more value. */
function inChild(expression) {
  const script = `
    const s = require('snapsieve');
    const nest = (levels, wrap, value = 1) => { while (levels--) value = wrap(value); return value; };
    class Chain { get next() { return new Chain(); } }
    class Fork { get a() { return new Fork(); } get b() { return new Fork(); } }
    let result;
    try { result = ${expression}; } catch (error) { result = error.message; }
    console.log(JSON.stringify([result, s.format(crypto.randomUUID())]));`;
  const { stdout, stderr } = spawnSync(process.execPath, ['--max-old-space-size=2048', '-e', script], {
    encoding: 'utf8',
  });
  expect(stderr).toBe('');
  const [result, next] = JSON.parse(stdout);
  expect(next).toBe('"<uuid 1>"');
  return result;
}

test.each([
  ['objects', '(a) => ({ a })'],
  ['arrays', '(a) => [a]'],
  ['Maps', '(a) => new Map([[1, a], [2, 0]])'],
  ['toJSON results', '(a) => ({ toJSON: () => ({ a }) })'],
])('2,000 levels of %s print', (_, wrap) => {
  expect(inChild(`s.format(nest(2000, ${wrap})).split('\\n').length`)).toBeGreaterThanOrEqual(4001);
});

test('2,000 levels can be sorted, tied and explained', () => {
  const deep = 'nest(1999, (a) => ({ a }), crypto.randomUUID())';
  expect(inChild(`s.format(new Set([${deep}, ${deep}])).includes('<uuid 2>')`)).toBe(true);
  expect(inChild(`s.explain(${deep}).members.length`)).toBe(1999);
});

const TOO_DEEP =
  /^snapsieve: the value is nested past the limit of 2,000 levels at \$.* Cut it down with a rule such as mask\('\$.+'\)/;
const TOO_LONG =
  /^snapsieve: the snapshot passes the limit of 64 million characters at \$.* Cut it down with a rule such as mask\('\$.*'\)/;

test.each([
  ['2,001 levels', 'nest(2001, (a) => ({ a }))', TOO_DEEP],
  ['a million levels', 'nest(1e6, (a) => [a])', TOO_DEEP],
  ['an endless getter chain under keep', "s.sieve(new Chain(), s.keep('next'))", TOO_DEEP],
  ['an endless fork under keep', "s.sieve(new Fork(), s.keep('**'))", TOO_DEEP],
  ['Map keys nested past the limit', 'nest(3000, (a) => new Map([[a, 0]]))', /^snapsieve: the value is nested/],
  ['40 levels of doubling', 'nest(40, (a) => [a, a])', TOO_LONG],
  ['40 levels of doubling Sets', 'nest(40, (a) => new Set([[a], [a]]), crypto.randomUUID())', TOO_LONG],
  ['a doubling graph of React elements', "nest(40, (a) => require('react').createElement('p', null, a, a))", TOO_LONG],
  ['a wide, shallow graph', 'nest(4, (a) => Array(300).fill(a), {})', TOO_LONG],
  ['a huge sparse array', '{ list: new Array(2 ** 32 - 1) }', TOO_LONG],
  ['many sparse arrays', 'Array(1e4).fill(new Array(1e6))', TOO_LONG],
  ['a huge buffer', 'new ArrayBuffer(2 ** 28)', TOO_LONG],
  ['a huge Buffer', 'Buffer.alloc(2 ** 28)', TOO_LONG],
  ['a huge BigInt64Array', 'new BigInt64Array(2 ** 26)', TOO_LONG],
  ['a huge string', "'x'.repeat(65e6)", TOO_LONG],
  [
    'elements nested past the stack',
    "nest(1e4, (a) => require('react').createElement('p', null, a))",
    /^snapsieve: the value is nested/,
  ],
])('%s is a clear error, and the next snapshot is unaffected', (_, value, message) => {
  expect(inChild(`s.format(${value}).length`)).toMatch(message);
});

const LINKS = 'nest(20, (a) => new (class Link { children = [a]; get childNodes() { return this.children; } })())';

test.each([
  ['{ ok: 1, rows: [{ graph: nest(40, (a) => [a, a]) }] }', "mask('$.rows')"],
  [LINKS, "omit('childNodes')"],
  ['nest(40, (a) => ({ a, b: a }))', "mask('$.*.*.*')"],
])('for %s, the rule that the error names does cut the value down', (value, expected) => {
  const [, rule] = /such as (\S*)\. /.exec(inChild(`s.format(${value})`));
  expect(rule).toBe(expected);
  expect(inChild(`s.format(${value}, s.${rule}).length`)).toBeLessThan(5000);
});
