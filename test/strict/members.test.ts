import { EventEmitter } from 'node:events';
import { Agent } from 'node:http';
import { Socket } from 'node:net';
import { Readable } from 'node:stream';
import { Window } from 'happy-dom';
import { JSDOM } from 'jsdom';
import { describe, expect, test, vi } from 'vitest';
import { explain, forClass, keep, members, omit, presets, reset, strict, without } from '../../src/entries/index.js';
import { dependency } from '../support/dependency.js';
import { strictLine } from '../support/line.js';

const ran = vi.fn(() => 'ran');
const { Query, Sealed, Pool, Feed } = dependency(
  `return {
    Query: class Query { _table = 'a'; [Symbol('k')] = 1; get rows() { return ran(); } },
    Sealed: class Sealed { #n = 1; get n() { return this.#n; } get _raw() { return ran(); } },
    Pool: class Pool extends EventEmitter { _size = 2; },
    Feed: class Feed extends Readable { _page = 3; },
  };`,
  { ran, EventEmitter, Readable },
);

describe("a dependency's instance", () => {
  test('prints as the runner prints it, and no getter runs, not even under a wildcard', () => {
    ran.mockClear();
    expect(strictLine(new Query())).toBe('Query {"_table": "a", Symbol(k): 1}');
    expect(strictLine(new Query(), keep('**'))).toBe(strictLine(new Query(), reset));
    expect(explain(new Query(), reset, strict).members[1].reason).toMatch(
      /getter that is not in the project's own code/,
    );
    expect(ran).not.toHaveBeenCalled();
  });

  test('runs its getters where it would print nothing', () => expect(strictLine(new Sealed())).toBe('Sealed {"n": 1}'));

  test('obeys explicit rules', () => {
    expect(strictLine(new Query(), members({ getters: true }))).toBe(
      'Query {"_table": "a", "rows": "ran", Symbol(k): 1}',
    );
    expect(strictLine([new Query()], forClass(Query, members({ nonPublic: false })))).toBe('[Query {<non-public>}]');
    expect(strictLine(new Query(), keep('rows'), omit('_table'))).toBe('Query {"rows": "ran", Symbol(k): 1}');
  });
});

test("Node's machinery is left out wherever it stands", () => {
  class Mine extends EventEmitter {}
  const timer = setTimeout(() => {}, 0);
  const values = [
    new Pool().on('a', ran),
    new Feed(),
    new Mine(),
    new EventEmitter(),
    new Socket(),
    new Agent(),
    timer,
  ];
  expect(strictLine(values)).toBe(
    '[Pool {"_size": 2}, Feed {"_page": 3}, Mine {}, EventEmitter {}, Socket {}, Agent {}, Timeout {}]',
  );
});

describe('your own instance', () => {
  test("runs your getters, and not its base class's", () => {
    class Mine extends Query {
      get count() {
        return 1;
      }
    }
    expect(strictLine(new Mine())).toBe('Mine {"count": 1}');
  });

  test('shows the underscored names that are content', () => {
    class Result {
      _tag = 'Ok';
      __typename = 'R';
      _count = 1;
      _cache = 1;
      value = 2;
    }
    expect(strictLine(new Result())).toBe('Result {"__typename": "R", "_count": 1, "_tag": "Ok", "value": 2}');
    expect(strictLine(new Result(), without(presets.publicMembers))).toContain('_cache');
  });

  class Email {
    #seen = [new Date(0), { n: 1 }];
    constructor(private value) {}
    private get domain() {
      return ran();
    }
  }

  test('prints its state if it is a value object', () => {
    expect(strictLine(new Email('a@b'))).toBe('Email {#seen: [1970-01-01T00:00:00.000Z, {"n": 1}], "value": "a@b"}');
    expect(strictLine(new Email(new Map()), omit('value', 'n'))).toBe('Email {#seen: [1970-01-01T00:00:00.000Z, {}]}');
    expect(strictLine([new Email('a@b')], members({ nonPublic: false }))).toBe('[Email {<non-public>}]');
  });

  test.each([new Map(), () => {}, new Query(), [{ deep: new Set() }]])('is none if it holds %o', (state) => {
    expect(strictLine([new Email(state)])).toBe('[Email {<non-public>}]');
  });

  test('is none if a rule hid its public face', () => {
    class User {
      name = 'ann';
      private pin = 1;
    }
    expect(strictLine(new User(), omit('name'))).toBe('User {}');
  });
});

describe.each([
  ['jsdom', new JSDOM().window],
  ['happy-dom', new Window()],
])('getters never wander through %s', (_, { document, CustomEvent }) => {
  document.body.innerHTML = '<p id="a">text</p>'.repeat(3);
  const p = document.querySelector('p');

  test('an event shows its data and names its target', () => {
    const event = new CustomEvent('saved', { detail: { n: 1 } });
    p.dispatchEvent(event);
    const text = strictLine(event);
    for (const part of [
      '"detail": {"n": 1}',
      '"target": [HTMLParagraphElement]',
      '"timeStamp": <timestamp>',
      '"type": "saved"',
    ])
      expect(text).toContain(part);
    expect(text.length).toBeLessThan(600);
  });

  test('a range and an attribute take a few lines', () => {
    const range = document.createRange();
    range.setEnd(p.firstChild, 2);
    expect(strictLine(range)).toContain('"endContainer": [Text], "endOffset": 2');
    expect(strictLine(range).length).toBeLessThan(400);
    expect(strictLine(p.attributes[0])).toBe('Attr {"name": "id", "value": "a"}');
  });
});
