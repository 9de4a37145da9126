import { expect, test } from 'vitest';
import * as s from '../../src/entries/index.js';
import { thrownBy } from '../support/line.js';

test.each([
  [() => s.omit(), "omit() got no selector. Pass one, as in omit('name')."],
  [
    () => s.omit(7),
    "omit() got 7 as a selector. Pass a path such as 'user.id', a RegExp, a symbol, a predicate, or an array of these.",
  ],
  [() => s.omit(Date), 'omit() got the class Date as a selector. Pass ofType(Date).'],
  [() => s.mask('a', 'b'), "mask() got the extra argument 'b'. Pass several selectors as one array."],
  [
    () => s.mask('a', { numberd: true }),
    "mask() got the unknown option 'numberd'. Did you mean 'numbered'? Its options are: as, numbered, expect.",
  ],
  [() => s.mask('a', { as: '' }), "mask() got '' as the option 'as'. Pass a non-empty string."],
  [() => s.mask('a', { expect: 1 }), "mask() got 1 as the option 'expect'. Pass an asymmetric matcher"],
  [() => s.scrub(''), "scrub() got '' as the text to find. Pass a non-empty string or a RegExp."],
  [() => s.scrub('a', 'b'), "scrub() got 'b' as its options. Pass an object with any of: as, numbered, group."],
  [
    () => s.replace('a', 0),
    'replace() got 0 as its replacement. Pass a function that returns the value to print, such as () => 0.',
  ],
  [() => s.rename('a'), 'rename() got undefined as the new name.'],
  [() => s.round('a', {}), 'round() got {} as its options. Pass either { decimals } or { significant }.'],
  [() => s.round('a', { decimals: 1.5 }), 'Pass a whole number from 0 to 100.'],
  [() => s.filter('a'), "filter() got 'a' as its predicate. Pass a function."],
  [() => s.members({ private: true }), "members() got the unknown option 'private'."],
  [() => s.members({ getters: 'yes' }), 'Pass true or false.'],
  [() => s.unordered('a', 1), 'unordered() got 1 as its sort key.'],
  [() => s.parseJson('a', 'b'), "parseJson() got the extra argument 'b'."],
  [() => s.orderKeys('sorted'), "orderKeys() got 'sorted' as its order."],
  [() => s.classNames(), 'classNames() got undefined as its argument.'],
  [() => s.forClass('User'), "forClass() got 'User' as its class."],
  [() => s.ofType('date'), "ofType() got 'date' as a type. Pass a class, or one of: string,"],
  [() => s.deeperThan(-1), 'Pass a whole number from 0 up.'],
  [
    () => s.configure('password'),
    "configure() got 'password', which is not a rule. To hide that member write omit('password').",
  ],
  [
    () => s.sieve(1, s.isSecret),
    'sieve() got the function isSecret, which is not a rule. If it makes a rule, call it;',
  ],
  [
    () => s.format(1, { omit: 'a' }),
    "format() got { omit: 'a' }, which is not a rule. Pass what omit(), mask() and the like return",
  ],
  [() => s.within('a', [[undefined]]), 'within() got undefined, which is not a rule.'],
  [() => s.withRules(s.reset, s.reset), 'Pass a function, after one rule or one array of rules.'],
  [() => s.format({}, s.omit('$')), "omit('$') at HERE hides the whole value, which leaves nothing to print."],
  [
    () =>
      s.format(
        { a: 1 },
        s.omit(async () => false),
      ),
    'it returned a Promise, but must return true or false at once',
  ],
])('%s', (misuse, message) => {
  expect(thrownBy(misuse)).toMatch(/^snapsieve: /);
  expect(thrownBy(misuse)).toContain(message);
});

function boom(context) {
  if (context?.path === undefined || context.path === '$.rows[0].n') throw new RangeError('boom');
  return context.path === undefined;
}

test.each([
  [s.omit(boom), 'omit(boom)', '$.rows[0].n'],
  [s.keep(boom), 'keep(boom)', '$.rows[0].n'],
  [s.within(boom), 'within(boom)', '$.rows[0].n'],
  [s.replace('n', boom), "replace('n')", '$.rows[0].n'],
  [s.mask('n', { expect: boom }), "mask('n')", '$.rows[0].n'],
  [s.unordered('rows', boom), "unordered('rows', boom)", '$.rows[0]'],
  [s.orderKeys(boom), 'orderKeys(boom)', '$.rows[0]'],
])('a callback that throws is named with its rule and path: case %#', (rule, label, path) => {
  expect(thrownBy(() => s.format({ rows: [{ n: 1, o: 2 }] }, rule))).toBe(
    `snapsieve: the callback of ${label} at HERE threw at ${path}: RangeError: boom\n` +
      'Make the callback handle this member, or narrow the selector.',
  );
});

test('the error keeps its cause, and shows no scrubbed key', () => {
  const print = () =>
    s.format(
      { hunter2: { n: 1 } },
      s.scrub('hunter2'),
      s.replace('n', () => boom()),
    );
  expect(print).toThrow(expect.objectContaining({ cause: new RangeError('boom') }));
  expect(thrownBy(print)).toContain('threw at $["<scrubbed>"].n:');
});

test('a rule is immutable, and does not follow later changes to its arguments', () => {
  const [options, selectors] = [{ as: 'a' }, ['x']];
  const rule = s.mask(selectors, options);
  options.as = selectors[0] = 'b';
  expect(s.format({ x: 1 }, rule)).toContain('<a>');
  expect([rule, s.stable, s.presets, s.presets.dates].every(Object.isFrozen)).toBe(true);
});
