// The screen and the clues only save time: they must never keep a rule from a text that it matches.
import { describe, expect, test } from 'vitest';
import { format, formatText, presets, replaceText, reset, scrub, strict } from '../../src/index.js';
import { screenFor } from '../../src/match/screen.js';
import { seeded, textFrom } from '../support/seeded.js';

const random = seeded(11);
const oneOf = (items) => items[Math.floor(random() * items.length)];
const some = (most, make) => Array.from({ length: 1 + Math.floor(random() * most) }, make);

const ATOMS = String.raw`a b A 1 - é \. \d \n \w . \x41 \u00e9 \\ [ab] [\d.] [a-b] [^a] [\\é] [$^] [\n] {`.split(' ');
const QUANTIFIERS = ['', '', '', '', '', '?', '*', '+', '{2}', '{0,2}', '{1,}', '+?'];
const sequence = (depth) =>
  some(4, () => {
    if (depth === 0 || random() < 0.75)
      return random() < 0.08 ? oneOf(['^', '$', '\\b']) : oneOf(ATOMS) + oneOf(QUANTIFIERS);
    const open = oneOf(['(', '(?:', '(?=', '(?!', '(?<=', '(?<!']);
    return `${open}${some(2, () => sequence(depth - 1)).join('|')})${open.includes('<') ? '' : oneOf(['', '', '?', '{2}'])}`;
  }).join('');

describe.each([
  ['short', ''],
  ['long', ' '.repeat(1200)],
])('on a %s text', (_, padding) => {
  test('the screen passes every RegExp that matches, and stops many that do not', () => {
    const patterns = Array.from(
      { length: 300 },
      () => new RegExp(some(2, () => sequence(1)).join('|'), oneOf(['', 'i'])),
    );
    const screen = screenFor(patterns, (pattern) => pattern);
    const counts = { matched: 0, stopped: 0 };
    for (let count = 0; count < 120; count++) {
      const core = textFrom(random, 'aabbAB12-.éÉ\n\\{$', 1 + (count % 12));
      const text = count % 2 === 0 ? padding + core : core + padding;
      const passed = new Set(screen(text));
      const stopped = patterns.filter((pattern) => !passed.has(pattern));
      expect(
        stopped.filter((pattern) => pattern.test(text)),
        JSON.stringify(core),
      ).toEqual([]);
      counts.stopped += stopped.length;
      counts.matched += [...passed].filter((pattern) => pattern.test(core)).length;
    }
    expect(Math.min(counts.matched, counts.stopped)).toBeGreaterThan(5000);
  });

  test('a rule sees what an earlier one wrote', () => {
    const rules = [replaceText(/ab/, 'x|y'), replaceText(/x\|y/, 'z;'), scrub(/z;/), scrub(/never/)];
    expect(formatText(`${padding}ab`, reset, rules)).toBe(`${padding}<scrubbed>`);
  });
});

test('noise is masked alike in texts of any length', () => {
  const noise = `2031-05-04T09:30:01.002Z :r1: localhost:41234 ${process.cwd()}/a.js:1:2 took 5 ms`;
  const expected = '<date iso> <id 1> localhost:<port> <root>/a.js:<line:column> took <duration>';
  for (const length of [0, 900, 1500, 2500]) {
    const padding = ' '.repeat(length);
    expect(format(padding + noise, reset, strict, presets.cli)).toBe(`"${padding}${expected}"`);
  }
});
