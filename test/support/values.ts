import { inspect } from 'node:util';
import fc from 'fast-check';

class Point {
  _cache = 1;
  #hidden = 2;
  constructor(fields) {
    Object.assign(this, fields);
  }
  get derived() {
    return this.#hidden;
  }
}
const argumentsOf = new Function('return arguments');
class List extends Array {}
class Registry extends Map {}

const names = fc.oneof(
  fc.constantFrom('a', 'b', 'id', 'constructor', 'toJSON', '', '10', '9', 'a"b', 'a\\b'),
  fc.string({ maxLength: 4 }),
);

const oddLeaves = [
  () => Symbol('s'),
  () => function named() {},
  () => class Named {},
  () => /a.[b]\\/giu,
  () => new Error('boom'),
  () => new TypeError('line\nbreak'),
  () => Object.create(Error.prototype),
  () => new WeakMap(),
  () => new WeakSet(),
  () => new ArrayBuffer(2),
  () => new DataView(new ArrayBuffer(2)),
  () => new BigInt64Array(1),
  () => Buffer.from('hi'),
  () => new URL('https://example.com/a?b=1'),
  () => Object(1),
  () => Object('ab'),
  () => (function* () {})(),
  () => Object.create(Promise.prototype),
  () => Object.assign(Object.create(Promise.prototype), { extra: 1 }),
  () => ({ [Symbol.toStringTag]: 'Tagged', [Symbol('k')]: 1 }),
  () => Object.defineProperty({ shown: 1 }, 'unlisted', { value: 2 }),
];

/** Any value that the runners can print, odd ones included. It is boxed, since fast-check cannot print them all. */
export const anyValue = fc
  .letrec((tie) => {
    const value = tie('value');
    const list = fc.array(value, { maxLength: 4 });
    const record = fc.dictionary(names, value, { maxKeys: 4 });
    const entries = fc.array(fc.tuple(value, value), { maxLength: 3 });
    return {
      leaf: fc.oneof(
        fc.string({ unit: 'binary', maxLength: 6 }),
        fc.constantFrom(
          'say "hi"',
          "it's",
          'a\\b',
          'two\nlines',
          '$&',
          '2024-01-02T03:04:05.678Z',
          null,
          undefined,
          true,
          -0,
        ),
        fc.double(),
        fc.bigInt(),
        fc.date(),
        fc.uuid(),
        fc.float32Array({ maxLength: 3 }),
        fc.constantFrom(...oddLeaves).map((make) => make()),
      ),
      value: fc.oneof(
        { maxDepth: 4, depthSize: 'small' },
        tie('leaf'),
        list,
        record,
        fc.sparseArray(value, { maxLength: 5 }),
        list.map((items) => new Set(items)),
        list.map((items) => List.from(items)),
        list.map((items) => argumentsOf(...items)),
        entries.map((pairs) => new Map(pairs)),
        entries.map((pairs) => new Registry(pairs)),
        record.map((fields) => new Point(fields)),
        record.map((fields) => Object.assign(fields, { self: [fields] })),
        value.map((inner) => ({ toJSON: () => inner })),
        value.map((inner) => ({
          get own() {
            return inner;
          },
        })),
        value.map((inner) => [inner, { again: inner }]),
      ),
    };
  })
  .value.map((value) => ({ value, [fc.toStringMethod]: () => inspect(value, { depth: 9 }) }));
