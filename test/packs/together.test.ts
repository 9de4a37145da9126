import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import ts from 'typescript';
import { expect, test } from 'vitest';
import * as s from '../../src/entries/index.js';
import { line, strictLine } from '../support/line.js';
import { seeded, shuffled } from '../support/seeded.js';
import { mimeParser } from '../../src/platform/host/libraries/index.js';
import { LATER_PACK_CASES } from '../promises/laterPackCases.js';
import { PACK_CASES as FIRST_PACK_CASES } from '../promises/packCases.js';

const PACK_CASES = { ...FIRST_PACK_CASES, ...LATER_PACK_CASES };
const NAMES = Object.keys(PACK_CASES);

test('bytes print alike, from any realm, and a changed byte fails', () => {
  const { buffer } = new Uint8Array([0xde, 0xad, 0xbe, 0xef, 1]);
  const values = [
    buffer,
    Buffer.from(buffer),
    new Uint8Array(buffer),
    runInNewContext('new Uint8Array([0xde, 0xad, 0xbe, 0xef, 1])'),
  ];
  expect(new Set(values.map((value) => line(value, s.presets.bytes)))).toEqual(new Set(['"<5 bytes: deadbeef 01>"']));
  const id = (hex) => strictLine({ id: Buffer.from(hex, 'hex') }, s.presets.bytes);
  expect(id('6b2758ce9f3c41d7be2a58c6')).not.toBe(id('6b2758ce9f3c41d7be2a58c7'));
  expect(line([new Uint8Array(0), new Int16Array(1)], s.presets.bytes)).toBe('["<0 bytes>", Int16Array [0]]');
});

test.each(['stable', 'strict', 'exact'])('the packs combine with %s and each other in any order', (set) => {
  const random = seeded(1);
  const all = [s[set], ...NAMES.map((name) => s.presets[name])];
  const value = [Object.values(PACK_CASES), '\x1b[2m.\\node_modules\\x\\cart-DeyLqWik.js:1:2\x1b[0m'];
  const texts = Array.from({ length: 30 }, () => s.format(value, s.reset, shuffled(random, all)));
  expect([...new Set(texts)]).toEqual([s.format(value, s.reset, all, all)]);
});

test.each(NAMES)('a copy of %s works on the public exports, and without() drops the original', (name) => {
  const { outputText } = ts.transpileModule(readFileSync(`src/packs/${name}.ts`, 'utf8'), {
    compilerOptions: { module: 'commonjs', target: 'es2022' },
  });
  const copy = {};
  new Function('exports', 'require', outputText)(copy, () => ({ ...s, mimeParser }));
  const value = PACK_CASES[name];
  expect(strictLine(value, copy[name]())).toBe(strictLine(value, s.presets[name]));
  expect(strictLine(value, s.presets[name])).not.toBe(strictLine(value));
  expect(strictLine(value, s.presets[name], s.without(s.presets[name]))).toBe(strictLine(value));
  expect(s.explain(1, s.presets[name]).unused).toEqual([]);
});
