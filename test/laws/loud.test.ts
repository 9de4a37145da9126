// Loud beats silent: of values that hold nothing volatile, `strict` tells apart all that the runner does.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { format, reset, strict } from '../../src/entries/index.js';
import { PAIRS } from '../libraries/pairs.js';
import { dependency } from '../support/dependency.js';

const alone = (value) => format(value, reset);
const ours = (value) => format(value, reset, strict);

/** These hold Node's machinery, or a Set to sort. The rest print to the byte as the runner prints them. */
const REWORKED = ['knex', 'joi'];

test.each(Object.entries(PAIRS))("%s's objects stay apart", (name, make) => {
  const [one, two] = [make(1), make(2)];
  expect(alone(one)).not.toBe(alone(two));
  expect(ours(one)).not.toBe(ours(two));
  expect(ours(make(1))).toBe(ours(one));
  if (!REWORKED.includes(name)) expect(ours(one)).toBe(alone(one));
});

const Theirs = dependency(
  'return class Theirs { constructor(fields) { Object.assign(this, fields); } get query() { throw 1; } }',
);
class Mine {
  constructor(fields) {
    this.fields = fields;
  }
}
class Wrapper {
  constructor(private state) {}
}

const past = fc.date({ min: new Date('1990-01-01'), max: new Date('2025-12-31'), noInvalidDate: true });
const digit = fc.constantFrom(...'123abc');
const word = fc.constantFrom('find', 'All', 'By', 'Owner', 'Controller_', 'remove', 'Invoice', 'Status');
const written = fc.oneof(
  past,
  past.chain((date) => fc.constantFrom(date.toISOString(), date.toUTCString(), +date, Math.floor(+date / 1000))),
  fc.nat(23).map((hour) => new Date(Date.UTC(2031, 4, 4, hour))),
  fc.nat(45).map((days) => days * 864e5),
  digit.map((char) => 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replaceAll('x', char)),
  digit.map((char) => char.padStart(24, '0')),
  fc.array(word, { minLength: 1, maxLength: 5 }).map((words) => words.join('')),
  fc.constantFrom(
    '/tmp/public/a',
    '/tmp/secret/a',
    'localhost:3000',
    'localhost:27017',
    ':rds:',
    'AWS::Route53::Zone',
    null,
    1,
  ),
);
const name = fc.constantFrom('id', 'operationId', 'createdAt', 'staleTime', 'port', '_x', '_tag', 'a');
const { value } = fc.letrec((tie) => {
  const record = fc.dictionary(name, tie('value'), { minKeys: 1, maxKeys: 2, noNullPrototype: true });
  const holders = [record.map((fields) => new Theirs(fields)), record.map((fields) => new Mine(fields))];
  const list = fc.array(tie('value'), { maxLength: 2 });
  return {
    value: fc.oneof(
      { maxDepth: 3 },
      written,
      written.map((state) => new Wrapper(state)),
      record,
      list,
      ...holders,
    ),
  };
});

test('so do seeded values', () => {
  const seen = new Map();
  for (const sample of fc.sample(value, { seed: 6, numRuns: 4000 })) {
    const [text, runners] = [ours(sample), alone(sample)];
    expect(seen.get(text) ?? runners).toBe(runners);
    expect(text.replaceAll('<tmp>', '/tmp')).toBe(runners);
    seen.set(text, runners);
  }
  expect(seen.size).toBeGreaterThan(2000);
});
