import { resolve } from 'node:path';
import { expect } from 'vitest';
import { fixture, Project, setupKeyOf } from './project.js';

const ORDER = `Order {
  "count": 1,
  "createdAt": <date>,
  "id": "<uuid 1>",
  "lines": [
    {
      "orderId": "<uuid 1>",
      "sku": "tea",
    },
  ],
  "receipt": "<root>/out/<uuid 1>.pdf",
  "tags": Set {
    "a",
    "b",
  },
}`;

/** Every kind of snapshot is written, passes on fresh values, and fails on each regression. */
export async function mainJob(options, regressions = ['field', 'key']) {
  const project = new Project(options, { 'main.test.js': fixture('main.js') });
  const written = await project.run();
  expect(written.status, written.output).toBe(0);
  expect(written.output).not.toContain('Failed to load source map');
  expect(written.passed).toHaveLength(options.runner === 'vitest' ? 4 : 3);
  expect(project.read('__snapshots__/main.test.js.snap')).toContain(ORDER);
  expect(project.read('__snapshots__/main.test.js.snap')).toContain(
    'cannot read <root>/a.txt for tea of <uuid 1> and <uuid 1>',
  );
  expect(project.read('main.test.js')).toContain('"orderId": "<uuid 1>"');
  if (options.runner === 'vitest') expect(project.read('order.txt')).toBe(ORDER);
  const again = await project.run([], { CI: 'true' });
  expect(again.status, again.output).toBe(0);
  for (const REGRESSION of regressions)
    expect((await project.run([], { CI: 'true', REGRESSION })).failed).toEqual(written.passed);
}

/** Runs fixtures that check themselves. Just the tests whose titles say so must fail. */
export async function selfChecking(options, names, files = {}) {
  const tests = Object.fromEntries(names.map((name, at) => [`${name}${at}.test.js`, fixture(`${name}.js`)]));
  const project = new Project(options, { ...tests, ...files });
  const result = await project.run();
  const doomed = result.tests.map(({ title }) => title).filter((title) => title.startsWith('FAILS'));
  expect(result.failed, result.output).toEqual(doomed.sort());
  expect(result.passed.length).toBe(result.tests.length - doomed.length);
  expect(result.output).not.toMatch(/Unhandled/);
  return { ...result, project };
}

/** Under `configure(reset)` the runner writes what it writes alone. */
export async function dropIn({ runner, host }, snapshotFormat) {
  const files = {
    'a.test.js': fixture('dropIn.js'),
    'setup.js': "import { configure, reset } from 'snapsieve';\nconfigure(reset);",
  };
  await expectSameSnapshots({ runner, host }, { snapshotFormat }, files);
}

async function expectSameSnapshots({ runner, host }, config, files) {
  const [alone, ours] = await Promise.all(
    [[], [`snapsieve/${runner}`, './setup.js']].map(async (setup) => {
      const project = new Project({ runner, host, config: { ...config, [setupKeyOf(runner)]: setup } }, files);
      const { status, output } = await project.run();
      expect(status, output).toBe(0);
      return project.takeSnapshots();
    }),
  );
  expect(ours).toEqual(alone);
}

/** The strict entry, with the plain one loaded before or after it. */
export async function strictEntry(options, isPlainFirst = false) {
  const entries = [...(isPlainFirst ? [`snapsieve/${options.runner}`] : []), `snapsieve/${options.runner}/strict`];
  const config = { ...options.config, [setupKeyOf(options.runner)]: entries };
  const { project } = await selfChecking({ ...options, config }, ['strict']);
  expect(project.read('__snapshots__/strict0.test.js.snap')).toMatch(
    /`\nOrder \{\n {2}"count": 1,[^_]*"took": Any<Number>,\n\}/,
  );
  expect(project.read('strict0.test.js')).toMatch(/expect\(new Line\(\)\)[^_]*`\s*Line \{\s*"n": Any<Number>,\s*\}/);
  if (options.runner === 'vitest') expect(project.read('out.txt')).toBe('"at" <date iso>\n');
}

export const inDom = (runner, environment = 'jsdom') => ({
  [runner === 'jest' ? 'testEnvironment' : 'environment']: environment,
});

/** Under `presets.markup` alone the runner writes DOM and React trees as it does without. */
export async function markupDropIn({ runner, host }, snapshotFormat) {
  const helper = (name) => {
    const code = fixture(`../../support/${name}`);
    return runner === 'jest' ? code.replace(/^export function (\w+)/gm, 'exports.$1 = $1;\nfunction $1') : code;
  };
  const files = {
    'a.test.js': fixture('trees.js'),
    'markup.js': helper('markup.js'),
    'seeded.js': helper('seeded.js'),
    'setup.js': "import { configure, presets, reset } from 'snapsieve';\nconfigure(reset, presets.markup);",
  };
  await expectSameSnapshots({ runner, host }, { snapshotFormat, ...inDom(runner) }, files);
}

function classesWith(modifier, exported) {
  const fields = (base) => `code = 'E1';\n${modifier} token;\n_key;
constructor(secret) { ${base ? 'super();' : ''} this.token = this._key = secret; }`;
  return `class Plain { ${fields()} }
class Failure extends Error { ${fields(true)} }
class Tagged { ${fields()} get [Symbol.toStringTag]() { return 'Tagged'; } }
class Lookup extends Map { ${fields(true)} }
class Emitter extends process.getBuiltinModule('node:events') { ${fields(true)} }
class Derived extends Failure { extra = 1; }
${exported} { Plain, Failure, Tagged, Lookup, Emitter, Derived };`;
}

/** A hidden member's text is in no stored file and no message, and what is public is stored. */
export async function nothingLeaks(options, set) {
  const isJest = options.runner === 'jest';
  const transform = { '\\.ts$': [resolve('node_modules/@swc/jest/index.js'), { jsc: { target: 'es2022' } }] };
  const config = { [setupKeyOf(options.runner)]: [`snapsieve/${options.runner}/${set}`], ...(isJest && { transform }) };
  const { project, output, tests } = await selfChecking({ ...options, config }, [], {
    'leaks.test.js': fixture('leaks.js')
      .replace('import * as imported from', isJest ? 'const imported = require(' : '$&')
      .replace("( './classes.ts'", "('./classes.ts')"),
    'classes.ts': classesWith('private', 'export'),
    'required.cjs': classesWith('/** @private */\n', 'module.exports ='),
    'autoloaded.cjs': classesWith('/** @private */\n', '// Another copy.\nmodule.exports =').replaceAll(
      '{ code',
      '{  code',
    ),
    'autoloaded.mjs': classesWith('/** @private */\n\n', 'export'),
    'node_modules/autoloader/package.json': '{}',
    'node_modules/autoloader/index.js': `exports.load = (file) => ${isJest ? 'require' : 'import'}(file);`,
  });
  const stored = Object.values(project.takeSnapshots()).join('\n');
  expect(stored).toContain('Derived, autoloaded 1`] = `\n{\n  "code": Any<String>,\n  "extra": 1,\n}');
  expect([stored, output, JSON.stringify(tests)].join('\n').match(/.{0,300}hidden-marker/s)?.[0]).toBeUndefined();
}

/** Overrides from a fixture hold for that fixture's scope. */
export function fixturesOverride(options) {
  const file = `import { omit } from 'snapsieve';
import { overrideRules } from 'snapsieve/vitest';
const hiding = (name) => async ({}, use) => { await null; overrideRules(omit(name)); await use(name); };
const it = test.extend({ each: [hiding('a'), { auto: true }] }).extend({ once: [hiding('b'), { scope: 'file' }] });
for (const n of [1, 2]) it('test ' + n, ({ once }) => expect({ a: 1, b: 1, c: once }).toHaveVisibleMembers(['c']));
test('without the fixtures', () => expect({ a: 1 }).toShowMember('a'));`;
  return selfChecking(options, [], { 'a.test.js': file });
}
