import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { expect, onTestFinished, test } from 'vitest';
import { presets, without } from '../../src/entries/index.js';
import { strictLine } from '../support/line.js';

function under(env, text) {
  const script = "const s = require('snapsieve'); console.log(s.formatText(process.argv[1], s.reset, s.strict))";
  return execFileSync(process.execPath, ['-e', script, text], {
    env: { ...process.env, ...env },
    encoding: 'utf8',
  }).trim();
}

test('the text depends on neither TMPDIR nor HOME', () => {
  const text = '/tmp/uploads/a.png GET /root/children';
  for (const env of [
    { TMPDIR: '/var/tmp', HOME: '/root' },
    { TMPDIR: '/tmp', HOME: '/home/ann' },
  ])
    expect(under(env, text)).toBe('<tmp>/uploads/a.png GET /root/children');
  expect(under({ HOME: '/root' }, '/root/notes/a.txt')).toBe('<home>/notes/a.txt');
});

test('a bare word under <tmp> stays, and a mkdtemp folder does not', () => {
  const folders = [mkdtempSync(`${tmpdir()}/`), mkdtempSync(`${tmpdir()}/job-`)];
  onTestFinished(() => folders.forEach((folder) => rmSync(folder, { recursive: true })));
  expect(strictLine(['/tmp/public/a', '/tmp/secret/a', ...folders])).toBe(
    '["<tmp>/public/a", "<tmp>/secret/a", "<tmp>/<dir 1>", "<tmp>/<dir 2>"]',
  );
});

test('paths are found through percent-encoding and colours', () => {
  expect(
    strictLine([`?f=${encodeURIComponent(`${process.cwd()}/a.txt`)}`, `\x1b[4m${process.cwd()}\x1b[0m/a.txt`]),
  ).toBe('["?f=<root>%2Fa.txt", "\x1b[4m<root>\x1b[0m/a.txt"]');
  expect(strictLine('/tmp/a', without(presets.paths))).toBe('"/tmp/a"');
});

test.each([
  ['127.0.0.1:21345', '127.0.0.1:<port>'],
  ['localhost:16000', 'localhost:<port>'],
  ['localhost:\x1b[1m45123\x1b[22m/', 'localhost:\x1b[1m<port>\x1b[22m/'],
  ['to=http%3A%2F%2Flocalhost%3A45123%2Fa', 'to=http%3A%2F%2Flocalhost%3A<port>%2Fa'],
  ['localhost:15672', 'localhost:15672'],
  ['localhost:27017', 'localhost:27017'],
  ['example.com:21345', 'example.com:21345'],
])('%j prints as %j', (text, printed) => expect(strictLine(text)).toBe(`"${printed}"`));

test('so does a port beside a loopback address', () => {
  expect(
    strictLine([
      { host: '::1', port: 21345 },
      { host: '::1', port: 27017 },
    ]),
  ).toBe('[{"host": "::1", "port": <port>}, {"host": "::1", "port": 27017}]');
});
