// Seeded values and rule lists. Each is a function of the API, so that any version can build its own.
import { homedir, tmpdir } from 'node:os';
import { List, Map as ImmutableMap } from 'immutable';
import { JSDOM } from 'jsdom';
import { createElement } from 'react';
import { seeded, textFrom, uuidFrom } from '../support/seeded.js';

const { document } = new JSDOM().window;
const NAMES = ['a', 'b', 'id', 'userId', 'createdAt', 'exp', 'port', 'host', 'password', '_x', '_tag', 'a.b', 'total'];
const SELECTORS = [
  ...['a', 'b', 'id', '_x', '#secret', 'total', 'inverse', 'children', 'pool', 'createdAt', 'message', '$', '$.a'],
  ...['a.b', '$.*', '$[*]', '$[0]', 'a[-1]', '**', 'a.**', '**.id', '*Id', '$.a.**.b', '["a.b"]', /^[ab]$/, /At$/],
];

class Account {
  #secret = 'pin';
  private pool = 1;
  constructor(fields) {
    Object.assign(this, fields);
  }
  get total() {
    return this.#secret.length + this.pool;
  }
}
class Tree extends Account {
  static version = 1;
  #kids;
  constructor(kids) {
    super({});
    this.#kids = kids;
  }
  get children() {
    return [...this.#kids, new Tree([])];
  }
  get inverse() {
    return new Tree([]);
  }
  get broken() {
    throw new TypeError('no');
  }
}
class Opaque {
  _x = 1;
}
class Marked extends Account {}

/** Marks the one decorated class with a version's decorators. */
export function decorateWith({ hidden, masked, ordered, renamed, shown, tagged }) {
  const marks = { password: hidden, exp: masked, b: renamed('z'), userId: ordered(-1), _x: shown, a: tagged('t') };
  for (const [name, decorate] of Object.entries(marks)) decorate(Marked.prototype, name);
}

function tools(seed) {
  const random = seeded(seed);
  const below = (count) => Math.floor(random() * count);
  const oneOf = (items) => items[below(items.length)];
  return { random, below, oneOf, some: (most, make) => Array.from({ length: below(most + 1) }, make) };
}

export function rulesFor(seed, s) {
  const { below, oneOf, some } = tools(seed);
  const predicates = [s.isNullish, s.isEmpty, s.isSecret, s.ofType(Date, 'number'), s.deeperThan(1), s.taggedWith('t')];
  const selector = () => oneOf(below(5) === 0 ? predicates : SELECTORS);
  const flags = ['public', 'nonPublic', 'fields', 'getters', 'virtual', 'statics', 'toJSON', 'typescript'];
  const presets = ['dates', 'ids', 'paths', 'publicMembers', 'sortedCollections', 'errorDetails', 'secrets'];
  const makers = [
    () => s.omit(selector()),
    () => s.pick(selector(), selector()),
    // Keeping every getter of a Tree has no end.
    () => s.keep(oneOf(['a', 'id', '_x', '#secret', 'pool', '$', 'a.b', /At$/, '$[*]', 'password'])),
    () => s.mask(selector(), oneOf([{}, { numbered: true }, { as: 'm', numbered: true }])),
    () => s.scrub(oneOf(['tea', /\d+/, /[a-f]{2}/i]), { numbered: below(2) === 0 }),
    () => s.replace(selector(), oneOf([() => 0, ({ value }) => [value], ({ path, depth }) => ({ path, depth })])),
    () => s.rename(selector(), oneOf(NAMES)),
    () => s.round(selector(), { decimals: 1 }),
    () => s.parseJson(selector()),
    () => s.unordered(selector(), oneOf([undefined, undefined, 'a', (item) => typeof item])),
    () => s.orderKeys(oneOf(['declared', ['id', 'b'], (a, b) => b.length - a.length])),
    () => s.classNames(false),
    () => s.filter(({ member }) => member.isPublic && member.kind !== 'getter'),
    () => s.members({ [oneOf(flags)]: below(2) === 0 }),
    () => s.within(selector(), some(2, rule)),
    () => s.forClass(oneOf([Account, Tree, Map]), some(2, rule)),
    () => s.without(s.presets[oneOf(presets)]),
    () => s.presets[oneOf(presets)],
    () => oneOf([s.reset, s.stable]),
  ];
  const rule = () => oneOf(makers)();
  return some(4, rule);
}

export function valueFor(seed, s) {
  const { random, below, oneOf, some } = tools(seed);
  const ids = [uuidFrom(random), uuidFrom(random), textFrom(random, 'ABCDEFabcdefgh0123_-', 21)];
  const date = () => new Date(below(4e9) * 1000);
  const piece = () =>
    oneOf([
      ...[...ids, textFrom(random, '0123456789abcdef', 24), ':r1:', '_r_2_', 'tea', 'my-first-blog-post-21', '"<\n'],
      ...[date().toISOString(), date().toUTCString(), '2024-03-09 10:00:00', 'localhost', 'http://127.0.0.1:41234'],
      ...[`${process.cwd()}/src`, `${tmpdir()}/job-Ab12Cd/a`, `${homedir()}/.x`, '{"a":1,"id":12345678901234567890}'],
    ]);
  const leaves = [
    piece,
    piece,
    () => some(3, piece).join(' '),
    date,
    () => oneOf([0, -0, 1.25, NaN, 41234, 1.7e9, 1.7e12, 10n, true, null, undefined, '', Symbol.for('s'), /a/, Tree]),
    () => Object.assign(new TypeError(piece()), { a: 1 }),
    () => oneOf([new Opaque(), new Headers({ a: ids[0] }), new URL('http://localhost:41234/'), Buffer.from('hi')]),
    () => Object.assign(document.createElement('p'), { id: piece(), textContent: piece() }),
  ];
  const value = (depth) => {
    const inner = () => value(depth - 1);
    const entries = () => some(4, () => [oneOf(below(6) === 0 ? ids : NAMES), inner()]);
    const record = () => Object.fromEntries(entries());
    const holders = [
      record,
      record,
      () => some(3, inner),
      () => new Set(some(3, inner)),
      () => new Map([...entries(), ...some(1, () => [inner(), inner()])]),
      () => new (oneOf([Account, Marked]))(Object.fromEntries(entries().filter(([name]) => name !== 'total'))),
      () => new Tree(some(2, inner)),
      (json = inner()) => ({ toJSON: () => json }),
      (cycle = record()) => Object.assign(cycle, { b: [cycle] }),
      () => s.sieve(inner(), rulesFor(below(1e6), s).slice(0, 1)),
      () => oneOf([List(some(2, inner)), ImmutableMap({ a: inner() }), createElement('p', { id: inner() }, piece())]),
    ];
    return oneOf(depth === 0 || (depth < 3 && below(3) === 0) ? leaves : holders)();
  };
  return value(3);
}
