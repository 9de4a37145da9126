// Seeded laws of the reader and the comparison, on random values and random edits.
import fc from 'fast-check';
import { format as prettyFormat, plugins } from 'pretty-format';
import { createElement } from 'react';
import { describe, expect, test } from 'vitest';
import { format, reset, strict } from '../../src/entries/index.js';
import { compareTexts } from '../../src/snapshots/changes/compare.js';
import { readTree } from '../../src/snapshots/stored/read.js';
import { eachNode } from '../../src/snapshots/stored/tree.js';
import { writeTree } from '../../src/snapshots/stored/write.js';
import { seeded, shuffled, uuidFrom } from '../support/seeded.js';
import { anyValue } from '../support/values.js';
import { between, betweenTexts, print, snapFile } from './support.js';

const CASES = Number(process.env.CASES ?? 600);
const DEFAULTS = { escapeString: false, printBasicPrototype: false, plugins: [plugins.ReactElement] };
const STYLES = [{}, { indent: 4 }, { printBasicPrototype: true }, { escapeString: true }, { min: true }, { indent: 0 }];

/** Data, markup and text that are small enough to share much by chance. */
function maker(seed) {
  const random = seeded(seed);
  const any = (list) => list[Math.floor(random() * list.length)];
  const ids = Array.from({ length: 4 }, () => uuidFrom(random));
  const words = () =>
    Array.from({ length: any([1, 3, 9]) }, () =>
      any(['tea', 'jam', '7', ',', '\n', '\n  ', '"', '",\n  "a": "', '{', any(ids)]),
    ).join(' ');
  const leaf = () =>
    any([() => any([0, 1, 2, true, null, undefined, '']), () => any(ids), () => any(['a', 'b']), words])();
  const some = (make) => Array.from({ length: any([0, 1, 2, 3, 5]) }, make);
  const name = () => any(['id', 'a', 'b', 'name', 'userId', 'x"y', 'items', any(ids)]);
  const element = (depth) => ({
    tag: any(['div', 'div', 'p', 'b']),
    props: Object.fromEntries(
      some(() => [any(['id', 'title', 'style']), any([leaf, leaf, () => ({ top: leaf() })])()]),
    ),
    children: depth > 2 ? [] : some(() => any([() => element(depth + 1), () => any(['tea', 'a b', 'x\ny'])])()),
  });
  const record = (depth) => Object.fromEntries(some(() => [name(), value(depth + 1)]));
  const list = (depth) => some(() => value(depth + 1));
  const value = (depth) =>
    depth > 2
      ? leaf()
      : any([
          leaf,
          record,
          record,
          list,
          list,
          element,
          (own) => ({ set: list(own) }),
          (own) => ({ map: record(own) }),
        ])(depth);
  const edit = (own, depth = 0) => {
    if (random() < 0.06) return value(depth);
    if (typeof own === 'string' && random() < 0.3)
      return shuffled(random, own.split(' '))
        .join(' ')
        .replace('tea', any(['oat', any(ids)]));
    if (typeof own !== 'object' || own === null) return own;
    if (Array.isArray(own)) {
      const items = own.flatMap((item) =>
        random() < 0.1 ? [] : [edit(item, depth + 1), ...(random() < 0.1 ? [item] : [])],
      );
      return random() < 0.15 ? shuffled(random, items) : items;
    }
    if (own.tag) {
      const children = own.children.flatMap((child) =>
        random() < 0.1 ? (child.children ?? []) : child.tag ? editElement(child) : child,
      );
      return { ...own, children: random() < 0.2 ? [{ tag: 'div', props: {}, children }] : children };
    }
    if (own.set || own.map)
      return own.set ? { set: [edit(own.set, depth)].flat() } : { map: { ...edit(own.map, depth) } };
    const members = Object.entries(own).flatMap(([key, inner]) =>
      random() < 0.1 ? [] : [[random() < 0.1 ? name() : key, edit(inner, depth + 1)]],
    );
    return Object.fromEntries(random() < 0.2 ? [...members, [name(), leaf()]] : members);
  };
  const editElement = (own) => [edit(own, 3)].map((other) => (other?.tag ? other : own))[0];
  return { random, any, value, edit };
}

function realOf(own) {
  if (typeof own !== 'object' || own === null) return own;
  if (Array.isArray(own)) return own.map(realOf);
  if (own.tag) return createElement(own.tag, own.props, ...own.children.map(realOf));
  if (own.set || own.map) return own.set ? new Set(realOf(own.set)) : new Map(Object.entries(realOf(own.map)));
  return Object.fromEntries(Object.entries(own).map(([key, inner]) => [key, realOf(inner)]));
}

const PRINTERS = {
  'pretty-format': (value) => prettyFormat(realOf(value), DEFAULTS),
  exact: (value) => print(realOf(value)),
  strict: (value) => format(realOf(value), reset, strict),
  min: (value) => prettyFormat(realOf(value), { ...DEFAULTS, min: true }),
  JSON: (value) => `${JSON.stringify([value], null, 2)}\n`,
  'JSON in a string': (value) => `"${JSON.stringify([value])}"`,
};

function* pairs(printer) {
  for (let seed = 0; seed < CASES; seed++) {
    const { value, edit, random } = maker(seed);
    const old = value(0);
    const texts = [printer(old), printer(edit(old))];
    if (texts[0] !== texts[1]) yield { seed, random, old: texts[0], now: texts[1] };
  }
}

describe('reading and writing back changes no byte', () => {
  test.each(STYLES)('of any value under %j', (style) => {
    const check = ({ value }) => {
      const text = prettyFormat(value, { ...DEFAULTS, ...style });
      const tree = readTree(text);
      expect(writeTree(tree)).toBe(text);
      eachNode(tree.root, (node) => node.form === 'leaf' && expect(text.slice(node.start, node.end)).toBe(node.text));
    };
    fc.assert(fc.property(anyValue, check), { seed: 1, numRuns: CASES / 2 });
  });

  test.each(Object.entries(PRINTERS))('of %s, whole or with a line missing', (_, printer) => {
    for (const { old, random, seed } of pairs(printer)) {
      const lines = old.split('\n');
      for (const text of [old, lines.toSpliced(random() * lines.length, 1).join('\n')])
        expect(writeTree(readTree(text)), `seed ${seed}`).toBe(text);
    }
  });
});

describe.each(Object.entries(PRINTERS))('between two texts of %s', (name, printer) => {
  test('all edits give the new text, and none the old', () => {
    let takenApart = 0;
    for (const { old, now, seed } of pairs(printer)) {
      const comparison = compareTexts(old, now);
      expect(
        comparison.rebuilt(() => true, name === 'strict'),
        `seed ${seed}`,
      ).toBe(now);
      expect(
        comparison.rebuilt(() => false, name === 'strict'),
        `seed ${seed}`,
      ).toBe(old);
      expect(comparison.edits, `seed ${seed}`).not.toEqual([]);
      if (comparison.edits.some(({ trail }) => trail)) takenApart++;
    }
    expect(takenApart).toBeGreaterThan(CASES / 20);
  });

  test('putting every change back gives the old file, and some of them one that reads', () => {
    for (const { old, now, seed, random } of pairs(printer)) {
      const [before, after] = [snapFile({ a: old, b: '1' }), snapFile({ a: now, c: 'true' })];
      const changes = between(before, after);
      expect(changes.without(changes.all).get('a.snap'), `seed ${seed}`).toBe(before);
      expect(changes.without([]).size).toBe(0);
      const some = changes.without(changes.all.filter(() => random() < 0.5)).get('a.snap') ?? after;
      expect(between(before, some).problems).toEqual([]);
    }
  });
});

test('a pure renumbering is no change', () => {
  let count = 0;
  for (const { old, random, seed } of pairs(PRINTERS.strict)) {
    const numbers = shuffled(random, [1, 2, 3, 4]);
    const now = old.replace(/<uuid (\d)>/g, (_, number) => `<uuid ${numbers[number - 1]}>`);
    expect(betweenTexts(old, now).all, `seed ${seed}`).toEqual([]);
    if (now !== old) count++;
  }
  expect(count).toBeGreaterThan(CASES / 10);
});

test.each(STYLES.slice(1, 4))('%j is only reformatted', (style) => {
  for (let seed = 0; seed < CASES / 4; seed++) {
    const { any } = maker(seed);
    const value = {
      list: [any([1, 'a"b', {}, []]), new Set([{ a: 'c\\d' }])],
      view: createElement('p', { style: { top: 1 }, id: 'x' }, 'a'),
    };
    const [a, b] = [{}, style].map((own) => prettyFormat(value, { ...DEFAULTS, ...own }));
    for (const changes of [betweenTexts(a, b), betweenTexts(b, a)])
      expect(changes.all.map(({ kind }) => kind)).toEqual(['reformatted']);
  }
});
