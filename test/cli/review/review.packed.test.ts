// `review` by its flags and in a real pseudo-terminal, on files alone. Real runners are in the matrix.
import { chmodSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { spawn } from '@lydell/node-pty';
import xterm from '@xterm/headless';
import { describe, expect, test, vi } from 'vitest';
import { cleanEnv, exec } from '../../runners/project.js';
import { print, snapFile } from '../../snapshots/support.js';
import { Repository, summaryOf } from '../repository.js';

const SNAP = '__snapshots__/a.test.js.snap';
const users = (make) =>
  snapFile(
    Object.fromEntries(
      Array.from({ length: 30 }, (_, n) => [`ユーザー ${n} 1`, print({ n, isAdmin: false, ...make(n) })]),
    ),
  );
const [OLD, MEANT, UPDATED] = [
  users(() => ({})),
  users(() => ({ locale: 'en' })),
  users((n) => ({ locale: 'en', isAdmin: n === 7 })),
];
const updated = () => new Repository().commit({ [SNAP]: OLD }).put({ [SNAP]: UPDATED });

describe('with a flag', () => {
  test.each([
    [([flag]) => ['--reject', flag.id], MEANT],
    [([, locale]) => ['--accept-only', locale.id], MEANT],
    [(all) => ['--reject', all.map(({ id }) => id).join()], OLD],
    [() => ['--accept-only', ''], OLD],
    [(all) => ['--accept-only', all.map(({ id }) => id).join()], UPDATED],
  ])('%# puts back just those, and leaves the index alone', async (argsFor, expected) => {
    const repository = updated();
    repository.git('add', '.');
    const index = readFileSync(join(repository.folder, '.git/index'));
    const { status, output } = await repository.snapsieve(['review', ...argsFor(await repository.changes())]);
    expect([status, repository.read(SNAP)], output).toEqual([0, expected]);
    expect(readFileSync(join(repository.folder, '.git/index'))).toEqual(index);
  });

  test('an unknown id, an id from before another update, and no terminal write nothing', async () => {
    const repository = updated();
    const [flag] = await repository.changes();
    const again = users((n) => ({ locale: 'en', isAdmin: n === 7 || n === 8 }));
    repository.write(SNAP, again);
    const results = await Promise.all(
      [['--reject', 'abc'], ['--reject', flag.id], []].map((args) => repository.snapsieve(['review', ...args])),
    );
    expect(results.map(({ status, output }) => `${status} ${output}`)).toEqual(
      ["no change has the id 'abc'", 'no change has the id', 'needs a terminal'].map((words) =>
        expect.stringMatching(`^2 .*${words}`),
      ),
    );
    expect(repository.read(SNAP)).toBe(again);
  });

  test('a test file keeps its other edits, its line ends, its BOM and its mode', async () => {
    const file = (comment, members, more) =>
      `\uFEFF// ${comment}\ntest('a', () => {\n\texpect(a).toMatchInlineSnapshot({ id: expect.any(String) }, \`\n\t\t{\n${members.map((own) => `\t\t  ${own},\n`).join('')}\t\t}\n\t\`);\n${more}});\n`.replaceAll(
        '\n',
        '\r\n',
      );
    const repository = new Repository().commit({
      'a.test.ts': file('old', ['"a": "\\`1\\`"'], '\texpect(gone).toMatchInlineSnapshot(`"gone"`);\n'),
    });
    const withMore = (literal) =>
      `\texpect(gone).toMatchInlineSnapshot();\n\texpect(b).toMatchInlineSnapshot(${literal});\n`;
    repository.write('a.test.ts', file('new', ['"a": 2', '"b": 3'], withMore('\n\t\t`"new"`,\n\t')));
    chmodSync(join(repository.folder, 'a.test.ts'), 0o750);
    const changes = await repository.changes();
    expect(summaryOf(changes)).toEqual(['deleted a.test.ts deleted', 'changed a', 'added b', 'new a.test.ts']);
    await repository.snapsieve(['review', '--accept-only', changes[2].id]);
    expect(repository.read('a.test.ts')).toBe(
      file('new', ['"a": "\\`1\\`"', '"b": 3'], withMore('').replace('Snapshot()', 'Snapshot(`"gone"`)')),
    );
    expect(statSync(join(repository.folder, 'a.test.ts')).mode & 0o777).toBe(0o750);
  });

  test('it says where only an edit of the code could put a change back', async () => {
    const repository = new Repository()
      .commit({ 'a.test.js': "test('a', () => expect(1).toMatchInlineSnapshot(`1`));" })
      .put({ 'a.test.js': '' });
    const { status, output } = await repository.snapsieve(['review', '--accept-only', '']);
    expect([status, repository.read('a.test.js')]).toEqual([0, '']);
    expect(output).toContain("In 1 place it stays, since the test's own code has changed there.");
  });

  test('new files go, and deleted ones and bytes that are no text come back', async () => {
    const repository = new Repository().commit({ [SNAP]: OLD, '__snapshots__/a.png': Buffer.from([137, 0, 255]) });
    const before = repository.files();
    repository.git('rm', '-q', SNAP);
    repository.put({
      'sub/__snapshots__/b.test.js.snap': snapFile({ b: '1' }),
      '__snapshots__/a.png': Buffer.from([137, 0, 254]),
    });
    await repository.snapsieve(['review', '--accept-only', '']);
    expect(repository.files()).toEqual(before);
    expect([...readFileSync(join(repository.folder, '__snapshots__/a.png'))]).toEqual([137, 0, 255]);
  });

  test('when the disk has no room for one file, none is touched', async () => {
    const repository = updated()
      .commit({ 'A.snap': snapFile({ a: '1' }), [SNAP]: OLD })
      .put({ 'A.snap': snapFile({ a: '2' }), [SNAP]: UPDATED });
    const before = repository.files();
    const script = 'trap "" XFSZ; ulimit -f 1; exec "$@"';
    const { status, output } = await exec(
      'sh',
      ['-c', script, 'sh', process.execPath, repository.cli, 'review', '--accept-only', ''],
      repository.folder,
    );
    expect(output).toContain(`cannot write ${SNAP}: file too large. Nothing was written.`);
    expect([status, repository.files()]).toEqual([2, before]);
  });
});

/** The command in a terminal, with `stty` before and after it. */
function inTerminal(repository, cols = 100, rows = 24) {
  const terminal = new xterm.Terminal({ cols, rows, allowProposedApi: true });
  const script =
    'stty -g > .git/before; sh -c \'echo $$ > .git/pid; exec "$@"\' sh "$@"; code=$?; stty -g > .git/after; exit $code';
  const child = spawn('sh', ['-c', script, 'sh', process.execPath, repository.cli, 'review'], {
    cwd: repository.folder,
    cols,
    rows,
    env: cleanEnv(),
  });
  child.onData((data) => terminal.write(data));
  const exited = new Promise((resolve) => child.onExit(({ exitCode }) => resolve(exitCode)));
  const lines = () =>
    Array.from({ length: terminal.buffer.active.length }, (_, at) => terminal.buffer.active.getLine(at));
  const text = () =>
    lines()
      .map((line) => line.translateToString(true))
      .join('\n');
  return {
    lines,
    text,
    async press(keys, expected) {
      child.write(keys);
      if (expected) await vi.waitFor(() => expect(text()).toMatch(expected), 20_000);
    },
    async end() {
      const code = await exited;
      await vi.waitFor(() => expect(terminal.buffer.active.type).toBe('normal'));
      expect(repository.read('.git/after')).toBe(repository.read('.git/before'));
      return code;
    },
  };
}

describe.skipIf(process.platform === 'win32')('in a terminal', () => {
  test('it asks once for each change, can go back, and writes after a summary', async () => {
    const repository = updated();
    const { press, end, text } = inTerminal(repository);
    await press('', /Change 1 of 2, 1 left\s+changed isAdmin[^]*false → true[^]*y keep {3}n put back/);
    await press('y', /Change 2 of 2, 0 left\s+added locale {2}30 places[^]*and 27 more/);
    await press('s', /↓ \d+ more/);
    await press(' ', /↑ \d+ more[^]*ー 29/);
    await press('b', /Change 1 of 2, 1 left, now kept/);
    await press('na', /put back {2}changed isAdmin.*\nkeep +added locale[^]*Enter write/);
    expect(repository.read(SNAP)).toBe(UPDATED);
    await press('\r', /Kept 1 change and put back 1/);
    expect([await end(), repository.read(SNAP)], text()).toEqual([0, MEANT]);
  });

  test('its layout holds in a narrow one', async () => {
    const { press, end, lines } = inTerminal(updated(), 30, 14);
    await press('', /^Change 1 of 2[^]*q quit/);
    await press('ys', /^Change 2 of 2[^]*↓ \d+ more[^]*see less[^]*q quit/);
    expect(lines().filter((line) => line.isWrapped)).toEqual([]);
    await press('q');
    expect(await end()).toBe(0);
  });

  test.each([
    ['Ctrl-C', ({ press }) => press('\x03'), 130],
    ['SIGTERM', (_, repository) => process.kill(Number(repository.read('.git/pid'))), 130],
    ['q', ({ press }) => press('q'), 0],
  ])('%s writes nothing, and restores the terminal', async (_, leave, code) => {
    const repository = updated();
    const terminal = inTerminal(repository);
    await terminal.press('', /Change 1/);
    await terminal.press('nn', /Enter write/);
    await leave(terminal, repository);
    expect([await terminal.end(), repository.read(SNAP)]).toEqual([code, UPDATED]);
  });

  test('a file that has changed meanwhile is left alone', async () => {
    const repository = updated();
    const { press, end } = inTerminal(repository);
    await press('', /Change 1/);
    repository.write(SNAP, MEANT);
    await press('nn\r', /has changed meanwhile/);
    expect([await end(), repository.read(SNAP)]).toEqual([2, MEANT]);
  });
});
