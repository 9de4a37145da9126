import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { glanceAt } from '../../src/model/members/source/glance.js';
import { parseClasses } from '../../src/model/members/source/parse.js';
import { seeded } from '../support/seeded.js';

/** Whether the glance was sure. If it was, it has to agree with the parser. */
function agrees(text) {
  const glanced = glanceAt(text);
  if (glanced === undefined) return false;
  const parsed = parseClasses('a.ts', text).map(({ name, members }) => [
    name,
    new Map([...members].flatMap(([member, { restriction }]) => (restriction ? [[member, restriction]] : []))),
  ]);
  expect(new Map([...glanced].map(([name, { restrictions }]) => [name, restrictions ?? new Map()])), text).toEqual(
    new Map(parsed),
  );
  return true;
}

const MEMBERS = [
  ...[
    'N = 1;',
    'private N = 1;',
    'protected readonly N?: string;',
    'private static N = 1;',
    'private get N() { return 1 }',
  ],
  ...[
    'private set N(value) {}',
    'private async N<T>() {}',
    'private *N() {}',
    "private 'N x' = 1;",
    'private get = 1;',
  ],
  ...[
    '\n/** @internal */\nN = 1;',
    '\n// @private\nprivate N;',
    'N = 1; // @internal\n',
    '\n/** @protected */ @dec N = 1;',
  ],
  ...[
    "N = 'private x = {';",
    'N = `private ${1} }`;',
    'N = `${`}`}`;',
    'N = /private x = [{]/;',
    'N = 4 / 2;',
    '/* private x; */',
  ],
  ...[
    'N = { private: 1, class: 2 };',
    'N = this.private;',
    'N() { class InN { private x = 1 } }',
    'N = class { private y = 1 };',
  ],
  ...[
    'N() {\n/** @private */\nthis.xN = 1; }',
    'private\nN = 1;',
    '\n/** @private */\nstatic N = 1;',
    '\n/** @internals */\nN;',
  ],
];
const HEADS = [
  'class N {',
  'export class N<T> extends Base {',
  'abstract class N<T extends { a: 1 }> {',
  'class N { constructor(private a, b, protected readonly c = f(1)) {}',
];

test('a glance agrees with the parser on seeded source', () => {
  const random = seeded(1);
  let count = 0;
  const some = (parts) => parts[Math.floor(random() * parts.length)].replaceAll('N', `n${count++}`);
  const aClass = () => `${some(HEADS)} ${some(MEMBERS)} ${some(MEMBERS)} }\n`;
  const sure = Array.from({ length: 2000 }, () => agrees(aClass() + (random() < 0.5 ? aClass() : ''))).filter(Boolean);
  expect(sure.length).toBeGreaterThan(300);
});

test('and on real source', () => {
  const files = readdirSync('src', { recursive: true }).filter((name) => name.endsWith('.ts'));
  const texts = files.map((name) => readFileSync(`src/${name}`, 'utf8')).filter((text) => /^ +private /m.test(text));
  // It gives up on a file with a RegExp, and many of these have one. Enough must be left for the comparison to count.
  expect(texts.filter(agrees).length).toBeGreaterThan(20);
});
