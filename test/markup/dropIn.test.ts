import { Window } from 'happy-dom';
import { List, Map as ImmutableMap, OrderedMap, Record } from 'immutable';
import { JSDOM } from 'jsdom';
import * as React from 'react';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { configure, explain, presets, reset, serializer } from '../../src/entries/index.js';
import { domTree, reactTree } from '../support/markup.js';
import { printers } from '../support/printers.js';
import { seeded } from '../support/seeded.js';

const FORMATS = [
  {},
  {},
  { min: true },
  { indent: 0 },
  { indent: 4, escapeString: true, printBasicPrototype: true },
  { maxDepth: 2 },
  { maxWidth: 1, compareKeys: null, printFunctionName: true },
  { highlight: true },
];

/** The user's own serializers still get their values, at the right indentation. */
const OTHERS = [
  { test: (value) => value === 'tea', print: () => 'TEA' },
  { test: (value) => typeof value === 'bigint', serialize: (value, config, indentation) => `big(\n${indentation})` },
  { test: (value) => value?.tagName === 'P', serialize: (value, config, indentation) => `para\n${indentation}graph` },
];

const [jsdom, happy] = [new JSDOM().window.document, new Window().document];
const Point = Record({ x: 1, y: List() }, 'Point');
const TREES = {
  jsdom: (random) => domTree(random, jsdom),
  'happy-dom': (random) => domTree(random, happy),
  React: (random) => reactTree(random, React),
  Immutable: (random) => [
    OrderedMap([
      ['b', reactTree(random, React)],
      [[1], 2],
      ['tea', ImmutableMap()],
    ]),
    Point({ x: random() }),
  ],
};

beforeEach(() => configure(reset, presets.markup));
afterEach(() => configure());

describe.each(printers)('with presets.markup alone, the text equals that of $name', ({ print }) => {
  test.each(Object.entries(TREES))('for %s', (_, make) => {
    for (let seed = 0; seed < 320; seed++) {
      const [value, format, others] = [
        make(seeded(seed)),
        FORMATS[seed % FORMATS.length],
        seed % 3 === 0 ? OTHERS : [],
      ];
      expect(print(value, [serializer, ...others], format), `seed ${seed}`).toBe(print(value, others, format));
    }
  });
});

test('and it is the walk that prints them', () => {
  const paths = explain([JSDOM.fragment('<a id="1">'), React.createElement('b', { n: 1 }), Point()]).members.map(
    ({ path }) => path,
  );
  expect(paths).toEqual(['$[0]', '$[0][0]', '$[0][0].id', '$[1]', '$[1].n', '$[2]', '$[2].x', '$[2].y']);
});
