// The move to `exact` that docs/strict.md describes, on stored snapshots.
import { describe, expect, test } from 'vitest';
import { Project, setupKeyOf } from '../runners/project.js';

/** Both older sets mask `due`, which is a fixture, and `seeded`, which is a constant. */
const FILE = `import { createHash } from 'node:crypto';
const due = new Date(process.env.DUE ?? '2027-02-10T09:21Z');
const seeded = createHash('md5').update(process.env.SEED ?? 'a').digest('hex').replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
test('same', () => expect({ at: new Date(), tags: new Set(['b', 'a']) }).toMatchSnapshot());
test('fixture', () => expect({ id: crypto.randomUUID(), due }).toMatchSnapshot());
test('seeded', () => expect({ seeded }).toMatchSnapshot());`;

describe.each(['vitest', 'jest'])('in %s', (runner) => {
  test.each([
    ['stable', `snapsieve/${runner}`],
    ['strict', `snapsieve/${runner}/strict`],
  ])('one file moves from %s, and then the rest', async (_, older) => {
    const exact = `snapsieve/${runner}/exact`;
    const importing = (entry) => `${runner === 'jest' ? `require('${entry}');` : `import '${entry}';`}\n`;
    const projectWith = (entry, head) =>
      new Project(
        { runner, config: { [setupKeyOf(runner)]: [entry] } },
        { 'a.test.js': head + FILE, 'b.test.js': FILE },
      );
    const storedIn = (project, name) => project.read(`__snapshots__/${name}.test.js.snap`);

    const project = projectWith(older, '');
    await project.run();
    const before = storedIn(project, 'a');
    project.write('a.test.js', importing(exact) + project.read('a.test.js'));
    await project.run(['-u']);
    const after = before.replace('"due": <date>', '"due": 2027-02-10T09:21:00.000Z').replaceAll('<uuid 1>', '<uuid>');
    expect(after).not.toBe(before);
    expect([storedIn(project, 'a'), storedIn(project, 'b')]).toEqual([after, before]);

    const moved = projectWith(exact, importing(older));
    for (const name of ['a', 'b']) moved.write(`__snapshots__/${name}.test.js.snap`, storedIn(project, name));
    await moved.run(['-u']);
    expect([storedIn(moved, 'a'), storedIn(moved, 'b')]).toEqual([after, after]);
    expect((await moved.check(['--write', '--vary', 'rerun'])).status).toBe(0);
    const { failed } = await moved.run([], { CI: 'true', DUE: '2027-02-11T09:21Z', SEED: 'b' });
    expect(failed).toEqual(['fixture', 'fixture', 'seeded', 'seeded']);
  });
});
