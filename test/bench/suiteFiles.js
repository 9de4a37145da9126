// The generated suites. Their values are repeatable, so that they pass with the runner alone too.
import { randomUUID } from 'node:crypto';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const testFiles = (count, ending, text) => Object.fromEntries(times(count, (n) => [`${n}.test.${ending}`, text(n)]));
const fiveTests = (body) => `for (let t = 0; t < 5; t++) test('case ' + t, async () => { ${body} });`;

const RECORDS = `const records = (t) => Array.from({ length: 10 }, (_, n) => ({
  id: '0b9f6c1e-3d2a-4c5b-8e7f-1a2b3c4d5e' + (10 + n), name: 'Customer ' + t, active: n % 2 === 0, balance: n * 1.5,
  createdAt: new Date(1.7e12 + n), tags: ['tea', 'jam'], address: { street: n + ' High Street', city: 'Leeds' } }));`;

/**
 * A hundred classes in ten modules, a tenth of them with a private member. Every file prints all of them.
 * With `isRequired` Node itself loads them under Vitest, and with `needsParser` a RegExp makes the glance give up.
 */
function classes(ending, { isRequired = false, needsParser = false } = {}) {
  const secret = ending === 'ts' ? 'private cache: number[] = [];' : '/** @private */\n  cache = [];';
  const source = (n) => `class Node${n} {
  kind = 'node${n}';
  ${n % 10 === 0 ? secret : ''}
  constructor(value${ending === 'ts' ? ': number' : ''}) { this.value = value; }
  ${needsParser ? 'isValid() { return /^node/.test(this.kind); }' : ''}
  get double() { return this.value * 2; }
}`;
  return (count, isJest) => {
    const isCjs = (isJest && ending === 'js') || isRequired;
    const module = (m) =>
      `${times(10, (n) => source(m * 10 + n)).join('\n')}\n${isCjs ? 'exports.all' : 'export const all'} = [${times(10, (n) => `Node${m * 10 + n}`)}];`;
    const imports = times(10, (m) =>
      isCjs ? `const { all: m${m} } = require('./src/m${m}');` : `import { all as m${m} } from './src/m${m}';`,
    );
    const body = 'expect(all.slice(t * 20, t * 20 + 20).map((Class) => new Class(t))).toMatchSnapshot();';
    return {
      ...Object.fromEntries(times(10, (m) => [`src/m${m}.${ending}`, module(m)])),
      ...testFiles(
        count,
        ending,
        () => `${imports.join('\n')}\nconst all = [${times(10, (m) => `...m${m}`)}];\n${fiveTests(body)}`,
      ),
    };
  };
}

const TABLE = `document.body.innerHTML = '<table>' + Array.from({ length: 20 }, (_, n) =>
  '<tr class="row" data-n="' + n + '"><td>Item ' + t + '</td><td><a href="/items/' + n + '">open</a></td></tr>').join('') + '</table>';`;

/** A thousand modules and a 5 MB JSON fixture of ids and times, which every file imports. Its values are fresh. */
function withSources(count, isJest) {
  const from = (name, path) => (isJest ? `const ${name} = require('${path}');` : `import * as ${name} from '${path}';`);
  const module = (n) =>
    `${times(n < 100 ? 9 : 0, (at) => from(`m${at}`, `./m${100 + n * 9 + at}.js`)).join('\n')}
${isJest ? 'exports.rate' : 'export const rate'} = (amount) => amount * ${n}; // Since 2024-03-01.`;
  const row = (n) => ({
    id: randomUUID(),
    name: `Customer ${n}`,
    at: new Date(1.7e12 + n * 86_399_123),
    note: 'x'.repeat(140),
  });
  const imports = [...times(100, (n) => from(`m${n}`, `./src/m${n}.js`)), from('rows', './src/rows.json')].join('\n');
  const body =
    'expect(Array.from({ length: 10 }, () => ({ id: crypto.randomUUID(), at: new Date() }))).toMatchSnapshot();';
  return {
    ...Object.fromEntries(times(1000, (n) => [`src/m${n}.js`, module(n)])),
    'src/rows.json': JSON.stringify(times(20_000, row)),
    ...testFiles(count, 'js', () => `${imports}\n${fiveTests(body)}`),
  };
}

export const SUITES = {
  sources: { files: withSources, against: 'strict', share: 1 / 4 },
  plain: {
    files: (count) => testFiles(count, 'js', () => RECORDS + fiveTests('expect(records(t)).toMatchSnapshot();')),
  },
  javascript: { files: classes('js') },
  typescript: { files: classes('ts') },
  // Under Jest it would be the JavaScript suite again.
  required: { files: classes('js', { isRequired: true }), only: 'vitest' },
  parsed: { files: classes('ts', { needsParser: true }) },
  dom: {
    isDom: true,
    share: 1 / 4,
    files: (count) => testFiles(count, 'js', () => fiveTests(`${TABLE} expect(document.body).toMatchSnapshot();`)),
  },
  none: {
    files: (count) =>
      testFiles(count, 'js', () => RECORDS + fiveTests('expect(await records(t)).toEqual(records(t));')),
  },
};
