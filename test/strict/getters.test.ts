import { expect, test, vi } from 'vitest';
import { explain, format, keep, pick, reset, strict, unordered } from '../../src/entries/index.js';
import { strictLine } from '../support/line.js';
import { seeded, shuffled, uuidFrom } from '../support/seeded.js';

const lines = (value) => format(value, reset, strict).split('\n').length;

/** Gives what it was made with through two getters. */
class Box {
  #a;
  #b;
  constructor(name, a, b) {
    this.name = name;
    this.link(a, b);
  }
  link(a, b) {
    [this.#a, this.#b] = [a, b];
  }
  get a() {
    return this.#a;
  }
  get b() {
    return this.#b;
  }
}

test('an object prints where fields reach it, even later, and otherwise at the first getter', () => {
  const [x, y] = [{ x: 1 }, [2]];
  expect(strictLine([new Box(1, x, y), new Box(2, y, null), x, x])).toBe(
    '[Box {"a": [Object], "b": [2], "name": 1}, Box {"a": [Array], "b": null, "name": 2}, {"x": 1}, {"x": 1}]',
  );
  expect(strictLine(new Box(1, [x], x))).toBe('Box {"a": [{"x": 1}], "b": [Object], "name": 1}');
  expect(strictLine(new Box(1, x, x), keep('b'))).toContain('"b": {"x": 1}');
});

test('an object that is hidden or only compared elsewhere still prints', () => {
  const x = { x: 1, y: 2 };
  expect(strictLine(new Box(1, x, x), pick('a.x', 'b.y'))).toBe('Box {"a": {"x": 1}, "b": {"y": 2}}');
  expect(
    strictLine(
      [new Box(1, x)],
      unordered('$', (box) => box.a),
    ),
  ).toContain('"x": 1');
});

test('a stored instance prints, wherever it is stored', () => {
  const registry = new Map();
  class Person {
    constructor(name, bossId) {
      Object.assign(this, { name, bossId });
      registry.set(name, this);
    }
    get boss() {
      return registry.get(this.bossId);
    }
  }
  new Person('bo');
  expect(strictLine(new Person('ann', 'bo'))).toContain(
    '"boss": Person {"boss": undefined, "bossId": undefined, "name": "bo"}',
  );
  expect(strictLine(new Box(1, new Box(2, new Box(3))))).toContain('"name": 3');
});

test('one that is made afresh ends, also if the getter caches it', () => {
  class Vector {
    #cached;
    x = 1;
    get inverse() {
      return new Vector();
    }
    get opposite() {
      return this.inverse;
    }
    get twin() {
      return (this.#cached ??= new Vector());
    }
  }
  expect(strictLine(new Vector())).toBe('Vector {"inverse": [Vector], "opposite": [Vector], "twin": [Vector], "x": 1}');
});

class Variant {
  #all;
  constructor(n, all) {
    [this.n, this.#all] = [n, all];
  }
  get siblings() {
    return this.#all.filter((other) => other !== this);
  }
}

test('each link adds a line', () => {
  const all = [];
  for (let n = 0; n < 8; n++) all.push(new Variant(n, all));
  expect(lines(all)).toBe(2 + 8 * (5 + 7));
  expect(lines(all[0])).toBeLessThanOrEqual(lines(all));
});

test('ten times the graph gives ten times the text', () => {
  class Link {
    constructor(depth) {
      this.children = depth === 0 ? [] : [new Link(depth - 1)];
    }
    get childNodes() {
      return this.children;
    }
  }
  const web = (count, random = seeded(count)) => {
    const boxes = Array.from({ length: count }, (_, n) => new Box(n));
    boxes.forEach((box, n) =>
      box.link(boxes[(n + 1) % count], new Set([boxes[Math.floor(random() * count)], { shared: boxes }])),
    );
    return boxes[0];
  };
  for (const make of [(count) => new Link(count), web]) expect(lines(make(200)) / lines(make(20))).toBeLessThan(11);
});

test('the choice does not depend on Set order or on ids', () => {
  for (let seed = 0; seed < 150; seed++) {
    const build = (order) => {
      const random = seeded(seed);
      const oneOf = (items) => items[Math.floor(random() * items.length)];
      const shared = Array.from({ length: 3 }, (_, n) => ({ n, id: uuidFrom(order) }));
      const boxes = Array.from({ length: 5 }, () => new Box(oneOf([1, 2]), oneOf(shared), [oneOf([1, 2, 3])]));
      const mixed = shuffled(order, boxes);
      const holder = oneOf([new Set(mixed), Object.fromEntries(mixed.map((box) => [uuidFrom(order), box]))]);
      return oneOf([holder, new Box(0, holder)]);
    };
    expect(strictLine(build(seeded(1))), `seed ${seed}`).toBe(strictLine(build(seeded(2))));
  }
});

test('each getter and toJSON runs once, and explain sees the same walk', () => {
  const toJSON = vi.fn(() => 1);
  const getter = vi.spyOn(Box.prototype, 'a', 'get');
  const value = new Set([new Box(1, [{ toJSON }]), new Box(1, [2])]);
  format(value, reset, strict);
  expect([getter.mock.calls.length, toJSON.mock.calls.length]).toEqual([2, 1]);
  getter.mockRestore();
  expect(explain(value, reset, strict).members.map(({ path }) => path)).toContain('$[1].a[0]');
});
