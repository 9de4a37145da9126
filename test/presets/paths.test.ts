import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { format, presets, without } from '../../src/entries/index.js';
import { pathsFor } from '../../src/rules/presets/stable/paths.js';
import { A, line } from '../support/line.js';

function on(root, tmp, home, existing = []) {
  const folders = {
    root: [root],
    tmp: [tmp].flat(),
    home: [home],
    exists: (path) => existing.includes(path),
    isPrivate: () => false,
  };
  const rules = [without(presets.paths), pathsFor(() => folders)];
  return (text) => format(text, rules).slice(1, -1);
}

describe('on Windows', () => {
  const print = on('C:\\Users\\ann\\my app', 'C:\\Users\\ann\\AppData\\Local\\Temp', 'C:\\Users\\ann');

  test.each([
    ['C:\\Users\\ann\\my app\\src\\a.ts', '<root>/src/a.ts'],
    ['c:/Users/ann/my app/src/a.ts', '<root>/src/a.ts'],
    ['C:\\Users\\ann\\my app\\my docs\\a.txt failed: \\d', '<root>/my docs/a.txt failed: \\d'],
    [`C:\\Users\\ann\\my app\\out\\${A}\\a.pdf`, '<root>/out/<uuid 1>/a.pdf'],
    ['file:///C:/Users/ann/my%20app/a.js', 'file://<root>/a.js'],
    ['C:\\Users\\ann\\AppData\\Local\\Temp\\job-Ab12Cd\\x', '<tmp>/<dir 1>/x'],
    ['C:\\Users\\ann\\.npmrc', '<home>/.npmrc'],
    ['C:\\Users\\annette\\x', 'C:\\Users\\annette\\x'],
    ['D:\\other\\a.txt', 'D:\\other\\a.txt'],
  ])('%s', (text, printed) => expect(print(text)).toBe(printed));

  test("in JSON, only the path's backslashes change", () => {
    const file = 'C:\\Users\\ann\\my app\\src\\a.ts';
    expect(print(JSON.stringify({ q: 'say "hi"', file, n: `x\n${file}\nnext` }))).toBe(
      '{"q":"say \\"hi\\"","file":"<root>/src/a.ts","n":"x\\n<root>/src/a.ts\\nnext"}',
    );
  });
});

describe('on macOS and Linux', () => {
  const print = on('/Users/ann/c++ (v1)', ['/var/folders/x/T', '/private/var/folders/x/T'], '/Users/ann');

  test.each([
    ['at /Users/ann/c++ (v1)/a.js:1:2', 'at <root>/a.js:1:2'],
    ['in /Users/ann/c++ (v1).', 'in <root>.'],
    ['file:///Users/ann/c++%20(v1)/a.js', 'file://<root>/a.js'],
    ['\x1b[31m/Users/ann/x', '\x1b[31m<home>/x'],
    ['/Users/ann/a:/Users/ann/b', '<home>/a:<home>/b'],
    ['/var/folders/x/T/a-Zx81Qp /private/var/folders/x/T/a-Zx81Qp', '<tmp>/<dir 1> <tmp>/<dir 1>'],
    ['/var/folders/x/T/a-abcdef/x', '<tmp>/<dir 1>/x'],
    ['/var/folders/x/T/uploads/a.txt /var/folders/x/T/report.txt', '<tmp>/uploads/a.txt <tmp>/report.txt'],
    [`/var/folders/x/T/${A}`, '<tmp>/<uuid 1>'],
    ['/Users/ann/c++ (v1)-old/x', '<home>/c++ (v1)-old/x'],
    ['/mnt/Users/ann/x https://a.example/Users/ann', '/mnt/Users/ann/x https://a.example/Users/ann'],
  ])('%s', (text, printed) => expect(print(text)).toBe(printed));
});

test('the longest match wins', () => {
  expect(on('/home/a/tmp/p', '/home/a/tmp', '/home/a')('/home/a/tmp/p/x /home/a/tmp/x /home/a/x')).toBe(
    '<root>/x <tmp>/x <home>/x',
  );
});

test('a route is no path, and nor is a sibling folder', () => {
  const print = on('/app', '/tmp', '/', ['/app/src']);
  expect(print('/app/settings /app-old/x /api/app /app/src/new.ts /app /x')).toBe(
    '/app/settings /app-old/x /api/app <root>/src/new.ts <root> /x',
  );
});

test('a file is a path even where it does not exist, and so is anything in a home folder', () => {
  expect(on('/app', '/tmp', '/root')('/app/out/a.pdf /app/v1.2/users /root/notes')).toBe(
    '<root>/out/a.pdf /app/v1.2/users <home>/notes',
  );
});

test("this machine's folders are found", () => {
  expect(line([process.cwd(), pathToFileURL('a.js').href, tmpdir(), homedir()])).toBe(
    '["<root>", "file://<root>/a.js", "<tmp>", "<home>"]',
  );
});

test.each(['job-', 'job', ''])('every mkdtemp folder with the prefix %j is masked', (prefix) => {
  const texts = Array.from({ length: 600 }, () => {
    const folder = mkdtempSync(join(tmpdir(), '/') + prefix);
    const text = line([join(folder, 'a.txt'), prefix === 'job-' && basename(folder)]);
    rmSync(folder, { recursive: true });
    return text;
  });
  expect([...new Set(texts)]).toEqual([`["<tmp>/<dir 1>/a.txt", ${prefix === 'job-' ? '"<dir 1>"' : false}]`]);
});

test('a symlinked temp folder is known by both names, and chdir changes nothing', () => {
  const base = realpathSync(mkdtempSync(join(tmpdir(), 'snapsieve-')));
  mkdirSync(join(base, 'real'));
  symlinkSync(join(base, 'real'), join(base, 'link'));
  const script = `const { format } = require('snapsieve'), root = process.cwd(); process.chdir('/');
    format([root, ${JSON.stringify(join(base, 'real', 'a'))}, os.tmpdir()].join())`;
  const printed = execFileSync(process.execPath, ['-p', script], {
    env: { TMPDIR: join(base, 'link') },
    encoding: 'utf8',
  });
  rmSync(base, { recursive: true });
  expect(printed.trim()).toBe('"<root>,<tmp>/a,<tmp>"');
});
