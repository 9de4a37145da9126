// The command on real git repositories. What it finds inside a snapshot is tested in test/snapshots.
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import MarkdownIt from 'markdown-it';
import { describe, expect, test } from 'vitest';
import { exec } from '../../runners/project.js';
import { print, snapFile } from '../../snapshots/support.js';
import { Repository, summaryOf } from '../repository.js';

const SNAP = '__snapshots__/a.test.js.snap';
const order = (more) => snapFile({ 'orders > one': print({ items: [{ sku: 'tea' }], total: 3, ...more }) });
const changed = (more) => new Repository().commit({ [SNAP]: order() }).put({ [SNAP]: order(more) });

test('the report, the JSON and the exit codes', async () => {
  const repository = changed({ items: [{ sku: 'jam' }], total: NaN });
  const [total, sku] = await repository.changes();
  expect(sku).toEqual({
    id: expect.stringMatching(/^[\da-f]{7}$/),
    kind: 'changed',
    member: 'sku',
    warnings: [],
    places: [{ file: SNAP, line: 7, test: 'orders > one', path: '$.items[0].sku', before: '"tea"', after: '"jam"' }],
  });
  expect(await repository.snapsieve(['diff'], { FORCE_COLOR: '1' })).toMatchObject({
    status: 0,
    stdout: `changed total  1 place, id ${total.id}
  ! emptied: a value became empty, invalid or an error
  3 → NaN
    ${SNAP}:10  orders > one  $.total

changed sku  1 place, id ${sku.id}
  "tea" → "jam"
    ${SNAP}:7  orders > one  $.items[0].sku

2 changes in 1 snapshot, between HEAD and the working tree.
`,
  });
  const codes = await Promise.all(
    ['masked,emptied', 'secret', 'emtpied'].map((list) => repository.snapsieve(['diff', '--fail-on', list])),
  );
  expect(codes.map(({ status }) => status)).toEqual([1, 0, 2]);
  const inFolder = JSON.parse((await repository.snapsieve(['diff', '--json'], {}, '__snapshots__')).stdout).changes[1];
  expect([inFolder.id, inFolder.places[0].file]).toEqual([sku.id, 'a.test.js.snap']);
});

test('it sees staged and untracked files, revisions, a branch, paths and two files, and leaves the index alone', async () => {
  const repository = changed({ total: 4 });
  repository.git('checkout', '-qb', 'topic');
  repository.commit();
  repository.git('checkout', '-q', 'main');
  repository.commit({ 'b.snap': order() }).git('checkout', '-q', 'topic');
  repository.put({ 'staged.snap': snapFile({ a: '1' }) }).git('add', '.');
  repository.put({ 'é ü/new.snap': snapFile({ b: '2' }), 'old.txt': order({ total: 9 }) });
  utimesSync(join(repository.folder, SNAP), 1, 1);
  const index = readFileSync(join(repository.folder, '.git/index'));
  const asked = [[], ['main...HEAD'], ['HEAD', 'main'], ['main..'], ['HEAD~1', '--', 'a.test.js'], ['old.txt', SNAP]];
  expect((await Promise.all(asked.map((args) => repository.changes(...args)))).map(summaryOf)).toEqual([
    ['new staged.snap', 'new é ü/new.snap'],
    ['changed total'],
    ['changed total', 'new b.snap'],
    ['deleted b.snap deleted', 'changed total'],
    ['changed total'],
    ['changed total'],
  ]);
  expect(readFileSync(join(repository.folder, '.git/index'))).toEqual(index);
});

test('before the first commit every snapshot is new', async () => {
  expect(summaryOf(await new Repository().put({ [SNAP]: order() }).changes())).toEqual([`new ${SNAP}`]);
});

test("git's autocrlf is no change, and hides none", async () => {
  const files = {
    [SNAP]: order(),
    'a.test.js': 'expect(a).toMatchInlineSnapshot(`\n  [\n    1,\n  ]\n`);\n',
    '__snapshots__/b.txt': 'a\nb\n',
  };
  const repository = new Repository().commit(files);
  repository.git('config', 'core.autocrlf', 'true');
  for (const name of Object.keys(files)) rmSync(join(repository.folder, name));
  repository.git('checkout', '.');
  for (const name of Object.keys(files)) utimesSync(join(repository.folder, name), 1, 1);
  expect([repository.read(SNAP).includes('\r\n'), await repository.changes()]).toEqual([true, []]);
  repository.write(SNAP, repository.read(SNAP).replace('3,', '4,'));
  expect(summaryOf(await repository.changes())).toEqual(['changed total']);
});

test('a file snapshot is one that a test names, and no other file', async () => {
  const source = `const out = join(__dirname, 'out');
test('page', () => expect(a).toMatchFileSnapshot('./page.html'));
test('each', () => expect(a).toMatchFileSnapshot(join(out, \`\${name}.json\`)));
test('any', () => expect(a).toMatchFileSnapshot(\`\${name}.ts\`));
test('node', (t) => t.assert.fileSnapshot(a, 'test/node.txt'));`;
  const names = ['test/page.html', 'test/out/a.json', 'test/node.txt', 'test/code.ts', 'page.html', 'package.json'];
  const filesWith = (n) => Object.fromEntries(names.map((name) => [name, `{\n  "n": ${n}\n}\n`]));
  const repository = new Repository().commit({ 'test/a.test.js': source, ...filesWith(1) }).put(filesWith(2));
  const expected = ['test/node.txt node', 'test/out/a.json each', 'test/page.html page'];
  const placesOf = ([{ places }]) => places.map(({ file, test }) => `${file} ${test}`);
  expect(placesOf(await repository.changes())).toEqual(expected);
  expect(placesOf(await repository.commit().changes('HEAD~1', 'HEAD'))).toEqual(expected);
});

describe("users' text stays text", () => {
  const hostile = '``` </details> @someone <img src=x> \x1b[2J\x9b \u202e | [a](b)';
  const file = `a \`b\` @me <i>é.snap`;
  const repository = () =>
    new Repository().commit({ [file]: snapFile({ [hostile]: print({ a: 1 }) }) }).put({
      [file]: snapFile({ [hostile]: print({ a: hostile, [hostile]: `${hostile}\n\`\`\`\n${hostile}` }) }),
    });
  // eslint-disable-next-line no-control-regex
  const STEERING = /[\x1b\x9b\u202e]/;

  test('in the terminal and in JSON', async () => {
    const own = repository();
    for (const args of [[], ['--all'], ['--json']])
      expect((await own.snapsieve(['diff', ...args])).stdout).not.toMatch(STEERING);
    expect((await own.changes())[0].places[0]).toMatchObject({ file, test: hostile, after: `"${hostile}"` });
  });

  test('in rendered Markdown', async () => {
    const { stdout } = await repository().snapsieve(['diff', '--markdown', '--all']);
    const html = new MarkdownIt({ html: true, linkify: true }).render(stdout);
    expect(html).toContain('@someone');
    expect(html.replace(/<code[^]*?<\/code>/g, '')).not.toMatch(/@|details|img|href|`|<i>/);
    expect(stdout).not.toMatch(STEERING);
  });
});

test('Markdown stays under 60,000 characters, and says what it left out', async () => {
  const file = (n) =>
    snapFile({ a: print(Object.fromEntries(Array.from({ length: 900 }, (_, at) => [`member${at}`, n]))) });
  const { stdout } = await new Repository()
    .commit({ [SNAP]: file(1) })
    .put({ [SNAP]: file(2) })
    .snapsieve(['diff', '--markdown', '--all']);
  expect(stdout.length).toBeLessThan(60_000);
  expect(stdout.match(/^### /gm).length + Number(/Left out for room:\*\* (\d+) more changes/.exec(stdout)[1])).toBe(
    900,
  );
});

describe('what it cannot compare', () => {
  test('a file is named with its cause, after the rest is reported, and nothing is run', async () => {
    const code = "require('fs').writeFileSync('ran', '')";
    const repository = changed({ total: 4 }).put({
      'conflict.snap': order().replace(
        '  "total": 3,',
        '<<<<<<< HEAD\n  "total": 3,\n=======\n  "total": 5,\n>>>>>>> topic',
      ),
      'statement.snap': `${order()}${code};\n`,
      'template.snap': `exports[\`a 1\`] = \`\${${code}}\`;\n`,
      'broken.test.js': 'expect(a).toMatchInlineSnapshot(`1`',
      'latin.test.js': Buffer.from('expect(a).toMatchInlineSnapshot(`é`)', 'latin1'),
    });
    const { status, stdout, output } = await repository.snapsieve(['diff', '--json']);
    expect([status, summaryOf(JSON.parse(stdout).changes)]).toEqual([2, ['changed total']]);
    for (const words of [
      'conflict.snap:10, since it has conflict markers',
      'statement.snap:13, since it has a statement that is no snapshot',
      'template.snap:1, since it has a statement that is no snapshot',
      'broken.test.js:1, since it cannot be parsed',
      'latin.test.js, since it is not UTF-8',
    ])
      expect(output).toContain(words);
    expect(existsSync(join(repository.folder, 'ran'))).toBe(false);
  });

  test('a link is not followed', async () => {
    const repository = new Repository().commit({ 'private.txt': 'mine' });
    mkdirSync(join(repository.folder, '__snapshots__'));
    symlinkSync('../private.txt', join(repository.folder, '__snapshots__/a.txt'));
    expect(await repository.changes()).toEqual([]);
  });

  test('a shallow clone, an unknown revision, no repository and no git', async () => {
    const repository = changed({ total: 4 }).commit();
    repository.git('clone', '-q', '--depth=1', pathToFileURL(repository.folder).href, 'clone');
    const results = await Promise.all([
      repository.snapsieve(['diff', 'HEAD~1'], {}, 'clone'),
      repository.snapsieve(['diff', 'mian...HEAD']),
      exec(process.execPath, [repository.cli, 'diff'], '/'),
      repository.snapsieve(['diff'], { PATH: '' }),
    ]);
    expect(results.map(({ status, output }) => `${status} ${output}`)).toEqual(
      ['This clone is shallow', "no revision 'mian'", 'no git repository here', 'git is not installed'].map((words) =>
        expect.stringMatching(`^2 .*${words}`),
      ),
    );
  });
});
