import { EventEmitter } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { forClass, format, keep, mask, members, ofType, omit, presets, reset } from '../../src/entries/index.js';
import { line, thrownBy } from '../support/line.js';

const query = vi.fn(() => 'rows');

class Model {
  _id = 1;
  _pool = 2;
  #secret = 3;
  field = 4;
  private cache = 5;
  [Symbol.for('s')] = 6;
  constructor() {
    Object.defineProperty(this, 'unlisted', { value: 7 });
    Object.defineProperty(this, 'own', { get: () => 8, enumerable: true });
  }
  get total() {
    return 9;
  }
  get #half() {
    return 10;
  }
  method() {}
}
Object.defineProperty(Model.prototype, 'relation', { get: query });

const namesIn = (text) => [...text.matchAll(/^ {2}"?([^":]+)"?:/gm)].map(([, name]) => name).join(' ');

test.each([
  ['stable', [], '_id field own total'],
  ['the runner', [reset], '_id _pool cache field own Symbol(s)'],
  ['nonPublic', [members({ nonPublic: true })], '#half #secret _id _pool cache field own total unlisted Symbol(s)'],
  [
    'nonPublic alone',
    [reset, members({ nonPublic: true })],
    '#half #secret _id _pool cache field own unlisted Symbol(s)',
  ],
  ['only non-public', [members({ public: false, nonPublic: true })], '#half #secret _pool cache unlisted Symbol(s)'],
  ['no fields', [members({ fields: false })], 'own total'],
  [
    'no getters',
    [members({ getters: false }), members({ nonPublic: true })],
    '#secret _id _pool cache field unlisted Symbol(s)',
  ],
  ['virtual', [members({ virtual: true })], '_id field own relation total'],
  ['virtual alone', [reset, members({ virtual: true, fields: false })], 'own relation'],
  ['no TypeScript', [members({ typescript: false })], '_id cache field own total'],
  ['keep', [keep('#secret', '_pool', 'unlisted', 'relation')], '#secret _id _pool field own relation total unlisted'],
  ['keep over reset', [reset, omit('**'), keep('total')], 'total'],
])('%s', (_, rules, names) => {
  query.mockClear();
  expect(namesIn(format(new Model(), rules))).toBe(names);
  expect(query).toHaveBeenCalledTimes(Number(names.includes('relation')));
});

test('a wildcard or predicate in keep fires no virtual getter', () => {
  query.mockClear();
  expect(format(new Model(), keep('**', ofType('string')))).toContain('#secret: 3');
  expect(query).not.toHaveBeenCalled();
});

test('on plain data nothing is non-public', () => {
  const bare = Object.assign(Object.create(Object.create(null)), { _links: 1 });
  expect(line({ __typename: 'T', _count: 1, bare, [Symbol('s')]: 1 })).toBe(
    '{"__typename": "T", "_count": 1, "bare": {"_links": 1}, Symbol(s): 1}',
  );
});

test('a spied getter still counts as written in the class', () => {
  const spy = vi.spyOn(Model.prototype, 'total', 'get').mockReturnValue(0);
  expect(line(new Model())).toContain('"total": 0');
  spy.mockRestore();
});

test('statics', () => {
  class Base {
    static inherited = 1;
  }
  class Config extends Base {
    static port = 80;
    static #key = 2;
    private static pool = 3;
    static get url() {
      return '/';
    }
    static load() {}
  }
  expect(line(Config)).toBe('[Function]');
  expect(line([Config, () => {}], members({ statics: true }))).toBe(
    '[class Config {"inherited": 1, "port": 80, "url": "/"}, [Function]]',
  );
  expect(line(Config, members({ statics: true, nonPublic: true, public: false }))).toBe(
    'class Config {#key: 2, "pool": 3}',
  );
});

describe('#private members', () => {
  class Box {
    #value;
    constructor(value) {
      this.#value = value;
    }
  }

  test.each([
    [{}],
    [Symbol('s')],
    [-0],
    [NaN],
    [2n ** 70n],
    [undefined],
    [null],
    ['\ud800"'],
    [() => {}],
    [new Proxy({}, {})],
  ])('give their real value: case %#', (value) => {
    const seen = [];
    format(
      new Box(value),
      members({ nonPublic: true }),
      omit((context) => seen.push(context.value) > 0),
    );
    expect(seen).toHaveLength(1);
    expect(seen[0]).toBe(value);
  });

  test('tell a base class twin apart', () => {
    class Twin extends Box {
      #value = 'own';
      get #broken() {
        throw new Error('no');
      }
      set #onlySetter(value) {}
    }
    expect(line(new Twin('base'), members({ nonPublic: true }))).toBe(
      'Twin {#broken: [Getter threw Error: no], Box.#value: "base", #value: "own"}',
    );
  });

  test('show through a getter, so that the snapshot can fail', () => {
    class Money {
      #cents;
      constructor(cents) {
        this.#cents = cents;
      }
      get amount() {
        return this.#cents / 100;
      }
    }
    expect(line([new Money(150), new Money(151)])).toBe('[Money {"amount": 1.5}, Money {"amount": 1.51}]');
  });
});

test('an instance left empty by non-public state says so', () => {
  class Email {
    #address = 'a';
  }
  class Pool {
    private size = 1;
  }
  class Empty {
    #method() {}
    colour() {
      return ' #fff';
    }
  }
  expect(line([new Email(), new Pool(), new EventEmitter(), new Empty()])).toBe(
    '[Email {<non-public>}, Pool {<non-public>}, EventEmitter {<non-public>}, Empty {}]',
  );
  expect(line(new Email(), reset)).toBe('Email {}');
  expect(line(new Model(), omit('_id', 'field', 'own', 'total'))).toBe('Model {}');
});

describe('getters', () => {
  test('that throw print a marker, which no mask covers', () => {
    class Broken {
      ok = 1;
      get file() {
        throw new TypeError(`no ${process.cwd()}`);
      }
    }
    expect(line(new Broken(), mask('file'))).toBe('Broken {"file": [Getter threw TypeError: no <root>], "ok": 1}');
  });

  test('that return a Promise are not awaited, and its rejection fails nothing', async () => {
    const then = vi.fn();
    class Lazy {
      get ready() {
        return Promise.reject(new Error('late'));
      }
      get query() {
        return { then, [Symbol.toStringTag]: 'Promise' };
      }
    }
    const unhandled = vi.fn();
    process.on('unhandledRejection', unhandled);
    expect(line(new Lazy())).toContain('"ready": Promise {}');
    await setImmediate();
    process.off('unhandledRejection', unhandled);
    expect([unhandled.mock.calls, then.mock.calls]).toEqual([[], []]);
  });

  test('that make their own class end, and keep follows them', () => {
    class Vector {
      constructor(public x) {}
      get inverse() {
        return new Vector(-this.x);
      }
    }
    expect(line(new Vector(1))).toBe('Vector {"inverse": [Vector], "x": 1}');
    expect(line(new Vector(1), keep('$.inverse'))).toBe(
      'Vector {"inverse": Vector {"inverse": [Vector], "x": -1}, "x": 1}',
    );
  });

  test('that list their own class end too, but stored children print', () => {
    class Cell {
      #children;
      constructor(
        public n,
        ...children
      ) {
        this.#children = children;
      }
      get children() {
        return [...this.#children];
      }
      get next() {
        return { right: new Cell(this.n + 1) };
      }
    }
    expect(line(new Cell(1, new Cell(2)))).toBe(
      'Cell {"children": [Cell {"children": [], "n": 2, "next": {"right": [Cell]}}], "n": 1, "next": {"right": [Cell]}}',
    );
  });
});

test('an object that cannot be inspected is a marker, and the rest prints', () => {
  const { proxy: revoked, revoke } = Proxy.revocable({}, {});
  revoke();
  const strictFor = (type) =>
    new Proxy(
      { a: 1 },
      { get: (target, name) => (name in target || typeof name !== type ? target[name] : JSON.parse('{')) },
    );
  for (const rules of [[], [reset], [omit(ofType(Date)), presets.errorDetails, forClass(Model, omit('a'))]]) {
    expect(line({ n: 1, revoked, strict: strictFor('string'), symbols: new Set([strictFor('symbol')]) }, rules)).toBe(
      '{"n": 1, "revoked": [Unreadable], "strict": [Unreadable], "symbols": Set {[Unreadable]}}',
    );
  }
});

describe('toJSON', () => {
  test('can be looked past', () => {
    const value = { n: 1, toJSON: () => 's' };
    expect([line(value), line(value, members({ toJSON: false }))]).toEqual(['"s"', '{"n": 1, "toJSON": [Function]}']);
  });

  test("is called once, and the rules, the class's own too, apply to its result", () => {
    const toJSON = vi.fn(() => ({ id: 1, _kept: 2, at: new Date() }));
    class Row {}
    Row.prototype.toJSON = toJSON;
    expect(line(new Row(), forClass(Row, omit('id')))).toBe('{"_kept": 2, "at": <date>}');
    expect(toJSON).toHaveBeenCalledOnce();
  });

  test('that throws names the path', () => {
    expect(thrownBy(() => format({ a: { toJSON: () => JSON.parse('') } }))).toMatch(
      /^snapsieve: toJSON\(\) threw at \$\.a: SyntaxError.*\n.*members\(\{ toJSON: false \}\)/,
    );
  });
});

test('presets.shouldSerialize', () => {
  class Employee {
    name = 'ann';
    constructor(public manager) {}
    shouldSerializeManager() {
      return this.manager !== null;
    }
  }
  expect(line([new Employee(null), new Employee('bo')], presets.shouldSerialize)).toBe(
    '[Employee {"name": "ann"}, Employee {"manager": "bo", "name": "ann"}]',
  );
});

test('presets.secrets', () => {
  expect(line({ apiKey: 'k', name: 'n', password: null, tokens: ['a'] }, presets.secrets)).toBe(
    '{"apiKey": "<secret>", "name": "n", "password": null, "tokens": <secret>}',
  );
});
