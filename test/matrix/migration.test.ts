// The move from `stable` to `strict` that docs/strict.md describes, on stored snapshots.
import { expect, test } from 'vitest';
import { Project, setupKeyOf } from '../runners/project.js';

const FILE = `const later = new Date(1.9e12 + 1 + Math.random() * 1000);
test('same', () => expect({ at: later, tags: new Set(['b', 'a']) }).toMatchSnapshot());
test('changed', () => expect({ at: later.toISOString(), due: new Date(process.env.DUE ?? '2024-02-29') }).toMatchSnapshot());`;

test.each(['vitest', 'jest'])('in %s, one file moves and then the rest', async (runner) => {
  const project = new Project({ runner }, { 'a.test.js': FILE, 'b.test.js': FILE });
  const stored = (name) => project.read(`__snapshots__/${name}.test.js.snap`);
  const regression = { CI: 'true', DUE: '2024-03-02' };
  await project.run();
  const before = stored('a');
  expect(before).toContain('"at": "<date>",\n  "due": <date>,');

  const entry = `snapsieve/${runner}/strict`;
  project.write('a.test.js', `${runner === 'jest' ? `require('${entry}');` : `import '${entry}';`}\n${FILE}`);
  await project.run(['-u']);
  const after = before.replace('"<date>",\n  "due": <date>', '"<date iso>",\n  "due": 2024-02-29T00:00:00.000Z');
  expect([stored('a'), stored('b')]).toEqual([after, before]);

  const moved = new Project(
    { runner, config: { [setupKeyOf(runner)]: [entry] } },
    { 'a.test.js': FILE, 'b.test.js': FILE },
  );
  for (const name of ['a', 'b']) moved.write(`__snapshots__/${name}.test.js.snap`, stored(name));
  expect((await moved.run([], { CI: 'true' })).failed).toEqual(['changed']);
  await moved.run(['-u']);
  expect((await moved.run([], regression)).failed).toEqual(['changed', 'changed']);
});
