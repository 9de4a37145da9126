import { describe, expect, test } from 'vitest';
import { Project, setupKeyOf } from './project.js';
import { dropIn, mainJob, selfChecking } from './scenarios.js';

describe.each(['vitest', 'jest'])('%s', (runner) => {
  const setupKey = setupKeyOf(runner);

  test('writes, passes, and fails on a changed field or foreign key', () => mainJob({ runner }));

  test('changes nothing under configure(reset)', () => dropIn({ runner }, {}));

  test('reads #private members and values of other realms', () => selfChecking({ runner }, ['members']));

  test('scrubs what a serializer added later prints, and survives property matchers', async () => {
    const file = `import { configure, omit } from 'snapsieve';
configure(omit('password'));
expect.addSnapshotSerializer({ test: (value) => value instanceof RegExp, print: () => 'in ' + process.cwd() });
test('later', () => expect(/a/).toMatchInlineSnapshot(\`in <root>\`));
test('property matchers', () => expect({ n: Math.random(), password: 1, at: new Date() }).toMatchSnapshot({ n: expect.any(Number) }));`;
    const project = new Project({ runner }, { 'a.test.js': file });
    const { status, output } = await project.run();
    expect(status, output).toBe(0);
    expect(project.read('__snapshots__/a.test.js.snap')).toContain('{\n  "at": <date>,\n  "n": Any<Number>,\n}');
  });

  test('scrubs it in a file with a beforeAll of its own too, which runs once', async () => {
    const file = `let runs = 0;
expect.addSnapshotSerializer({ test: (value) => value instanceof RegExp, print: () => 'in ' + process.cwd() });
beforeAll(() => void runs++);
test('later', () => expect([runs, /a/]).toMatchSnapshot());`;
    const project = new Project({ runner }, { 'a.test.js': file });
    const { status, output } = await project.run();
    expect(status, output).toBe(0);
    expect(project.read('__snapshots__/a.test.js.snap')).toContain('[\n  1,\n  in <root>,\n]');
  });

  test("scrubs one that an earlier setup file's beforeAll adds", async () => {
    const files = {
      'early.js': `beforeAll(() => {
  expect.addSnapshotSerializer({ test: (value) => value instanceof RegExp, print: () => 'in ' + process.cwd() });
});`,
      'a.test.js': "test('early', () => expect(/a/).toMatchSnapshot());",
    };
    const project = new Project({ runner, config: { [setupKey]: ['./early.js', `snapsieve/${runner}`] } }, files);
    const { status, output } = await project.run();
    expect(status, output).toBe(0);
    expect(project.read('__snapshots__/a.test.js.snap')).toContain('`in <root>`');
  });

  test('a sieve with no serializer registered says how to register', async () => {
    const file = "import { sieve } from 'snapsieve';\ntest('a', () => expect(sieve(1)).toMatchSnapshot());";
    const { failed, output } = await new Project({ runner, config: { [setupKey]: [] } }, { 'a.test.js': file }).run();
    expect(failed).toEqual(['a']);
    expect(output).toContain("add 'snapsieve/vitest' to test.setupFiles or 'snapsieve/jest' to setupFilesAfterEnv");
  });

  test('loads no library and no inspector for a snapshot of plain data', async () => {
    const file = `const main = process.getBuiltinModule('node:vm').runInThisContext('process');
const { cache } = main.getBuiltinModule('node:module').createRequire(main.cwd() + '/');
const connect = mocker.spyOn(main.getBuiltinModule('node:inspector').Session.prototype, 'connect');
const loaded = new Set(Object.keys(cache));
test('a', () => {
  expect({ at: new Date(), set: new Set([new Error('x')]) }).toMatchSnapshot();
  expect(Object.keys(cache).filter((file) => !loaded.has(file))).toEqual([]);
  expect(connect).not.toHaveBeenCalled();
  expect(new (class A { #a = 1 })()).toMatchSnapshot();
  expect(connect).toHaveBeenCalled();
});`;
    const { status, output } = await new Project({ runner }, { 'a.test.js': file }).run();
    expect(status, output).toBe(0);
  });
});
