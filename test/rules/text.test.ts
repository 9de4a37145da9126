import fc from 'fast-check';
import { JSDOM } from 'jsdom';
import { afterEach, describe, expect, test, vi } from 'vitest';
import * as s from '../../src/entries/index.js';
import { A, line, strictLine, thrownBy } from '../support/line.js';

const { formatText, keep, relativeTime, replaceText, scrub } = s;

afterEach(() => vi.useRealTimers());

describe('replaceText', () => {
  test('reaches strings, keys, errors and DOM text, once each', () => {
    const value = ['a', { a: 1 }, new Map([['a', 1]]), new Error('a'), JSDOM.fragment('<p id="a">a</p>').firstChild];
    const printed = '["aa", {"aa": 1}, Map {"aa" => 1}, [Error: aa], <p id="aa" > aa </p>]';
    expect([line(value, replaceText('a', 'aa')), strictLine(value, replaceText('a', 'aa'))]).toEqual([
      printed,
      printed,
    ]);
  });

  test('comes before every detector, and rules apply in turn', () => {
    const value = { id: 'V1StGXR8_Z5~jdHi6B-myT', text: A.replace('-', '~-') };
    expect(line(value, replaceText('~', '^'), replaceText('^', ''))).toBe('{"id": "<id 1>", "text": "<uuid 1>"}');
    expect(line(value, replaceText('~', ''), keep('text'))).toContain('~-');
  });

  test('text stays text, and groups work with a RegExp', () => {
    expect(formatText('a.c abc', replaceText('a.c', '$&$1'))).toBe('$&$1 abc');
    expect(formatText('ab ab', replaceText(/(a)(b)/y, '$2$1'))).toBe('ba ba');
    expect(
      formatText(
        'a1 a2',
        replaceText(/a(\d)/, (_, n) => String(n * 2)),
      ),
    ).toBe('2 4');
  });

  test('keys that become equal both print, in a steady order', () => {
    for (const value of [
      { b1: 2, b2: 1, a: 0 },
      { b1: 1, b2: 2, a: 0 },
    ])
      expect(line(value, replaceText(/\d/, ''), replaceText('a', 'c'))).toBe('{"b": 1, "b": 2, "c": 0}');
  });

  test('explain names it, or lists it as unused', () => {
    const { members, unused } = s.explain({ x: 'a' }, replaceText(/a/, ''), replaceText('secret', ''));
    expect([members[0].reason, ...unused].map((text) => text.split(' at ')[0])).toEqual([
      'replaceText(/a/)',
      "replaceText('…')",
    ]);
  });

  test('bad input is refused', () => {
    expect(thrownBy(() => replaceText('a'))).toContain('got undefined as its replacement');
    expect(thrownBy(() => replaceText('', ''))).toContain('a non-empty string or a RegExp');
    expect(
      thrownBy(() =>
        line(
          'a',
          replaceText(/a/, () => 1),
        ),
      ),
    ).toContain('it returned number, but must return a string');
  });
});

test('scrub can mask one group', () => {
  expect(formatText('a=1 b=22 c', scrub(/\w=(\d+)|c/, { as: 'n', numbered: true, group: 1 }))).toBe(
    'a=<n 1> b=<n 2> c',
  );
  expect(thrownBy(() => scrub(/a/, { group: 1 }))).toContain('no RegExp with that many groups');
});

test('among many patterns, each still finds all that it would alone', () => {
  const atom = fc.constantFrom(
    ...'aB1-.:é{}]^$|',
    ...String.raw`\d \w \b \. \n \x41 \u00e9 \\ \1 \cJ [ab] [^a] [a-c] [\]] (a|-) (?:B:) (?=a) (?!1) (?<=-) (?<!:) (?<n>a)`.split(
      ' ',
    ),
  );
  const source = fc.array(fc.tuple(atom, fc.constantFrom('', '', '', '?', '*', '+', '{0,2}', '{2}', '+?')), {
    minLength: 1,
    maxLength: 4,
  });
  const text = fc.string({ unit: fc.constantFrom(...'aAbB1-.:é{}]\n\\'), maxLength: 6 });
  let matches = 0;
  for (const [parts, flags, texts] of fc.sample(
    fc.tuple(source, fc.constantFrom('', 'i', 'm'), fc.array(text, { minLength: 9 })),
    { seed: 1, numRuns: 1500 },
  )) {
    let pattern;
    try {
      pattern = new RegExp(parts.flat().join(''), `g${flags}`);
    } catch {
      continue;
    }
    const rules = [s.reset, replaceText(pattern, '#'), replaceText(/never/, '')];
    for (const given of texts) {
      matches += Number(given.search(pattern) >= 0);
      expect(formatText(given, rules), `${pattern} in ${given}`).toBe(given.replace(pattern, '#'));
    }
  }
  expect(matches).toBeGreaterThan(1000);
});

test('formatText has no quotes, and keeps line ends', () => {
  expect(formatText(`"${A}"\r\n`)).toBe('"<uuid 1>"\r\n');
  expect(formatText(s.sieve('a b', scrub('a')))).toBe('<scrubbed> b');
  expect(thrownBy(() => formatText({}))).toContain('got a value of type object. Pass a string');
});

describe('relativeTime', () => {
  const HOUR = 36e5;

  test('an hour and a day after issue differ, and each is steady', () => {
    const token = (issued, life) =>
      strictLine(
        { issuedAt: new Date(issued), expiresAt: new Date(issued + life) },
        relativeTime('expiresAt', { to: 'issuedAt' }),
      );
    expect([token(1.9e12 + 1, HOUR), token(1.95e12 + 7, HOUR + 900)]).toEqual(
      Array(2).fill('{"expiresAt": <issuedAt + 1h>, "issuedAt": <date>}'),
    );
    expect(token(1.9e12 + 1, 24 * HOUR)).toContain('<issuedAt + 1d>');
  });

  test("reads each form of time against the test's clock", () => {
    const now = vi.useFakeTimers({ now: 1.7e12 }) && Date.now();
    const at = (distance) => new Date(now + distance);
    const values = [
      at(0),
      at(-48.5 * HOUR).toISOString(),
      at(HOUR).toUTCString(),
      now / 1000 + 90,
      BigInt(now) * 1000n,
      { toJSON: () => at(29e3).toISOString() },
    ];
    expect(line(values, relativeTime('$[*]'))).toBe(
      '[<now>, "<now - 2d 30m>", "<now + 1h>", <now + 2m>, <now>, "<now>"]',
    );
    expect(['second', 'hour', 'day'].map((unit) => line(at(13 * HOUR + 61e3), relativeTime('$', { unit })))).toEqual([
      '<now + 13h 1m 1s>',
      '<now + 13h>',
      '<now + 1d>',
    ]);
  });

  test('what is no time stays', () => {
    expect(line([null, 5, 'soon', new Date(NaN)], relativeTime('$[*]'))).toBe('[null, 5, "soon", Date { NaN }]');
    expect(line({ a: null, b: new Date() }, relativeTime('b', { to: 'a' }))).toBe('{"a": null, "b": <date>}');
  });

  test('a sibling may be a getter, which runs once, or an entry', () => {
    const start = vi.fn(() => 1.7e9);
    expect(
      line(
        {
          end: 1.7e9 + 60,
          get start() {
            return start();
          },
        },
        relativeTime('end', { to: 'start' }),
      ),
    ).toContain('<start + 1m>');
    expect(start).toHaveBeenCalledOnce();
    expect(
      line(
        new Map([
          ['a', 1.7e9],
          ['b', [1.7e9 - 60]],
        ]),
        relativeTime('b[*]', { to: 'a' }),
      ),
    ).toContain('[<a - 1m>]');
  });

  test('bad input is refused', () => {
    expect(thrownBy(() => line({ b: new Date() }, relativeTime('b', { to: 'a' })))).toContain(
      "measures from 'a', which is not beside $.b",
    );
    expect(thrownBy(() => relativeTime('b', { unit: 'week' }))).toContain("Pass 'second', 'minute', 'hour' or 'day'");
  });
});
