import { spawnSync } from 'node:child_process';
import { Chalk } from 'chalk';
import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import { formatText, presets, reset, strict } from '../../src/entries/index.js';
import { line, strictLine } from '../support/line.js';

const print = (text) => formatText(text, reset, strict, presets.cli);

test('colour makes no difference in a string, a key, an error, DOM text or an id, and the words do', () => {
  const values = (level, word, chalk = new Chalk({ level })) => {
    const text = `${chalk.bold.rgb(1, 2, 3)(word)} in ${chalk.bgRed.dim('12')}ms`;
    const node = Object.assign(JSDOM.fragment('<p>').firstChild, { textContent: text });
    return [text, { [text]: 1, b: 2, id: chalk.red('V1StGXR8_Z5jdHi6B-myT') }, new Error(text), node];
  };
  for (const write of [line, strictLine]) {
    expect(new Set([0, 1, 2, 3].map((level) => write(values(level, 'done'), presets.cli))).size).toBe(1);
    expect(write(values(3, 'failed'), presets.cli)).not.toBe(write(values(3, 'done'), presets.cli));
  }
});

test("a child's crash keeps its message and its own frames, and nothing of Node's", () => {
  const crash = (code) =>
    print(spawnSync(process.execPath, ['-e', code], { encoding: 'utf8', env: { FORCE_COLOR: '1' } }).stderr);
  const thrown = (message, padding) => crash(`${padding}function boom() { throw new Error('${message}'); }\nboom()`);
  expect(thrown('no', '')).toBe(thrown('no', '\n'.repeat(12)));
  expect(thrown('no', '')).toMatch(
    /Error: no\n {4}at boom \(\[eval\]:<line:column>\)\n.*\n+(.*\n+)?Node\.js v<version>\n$/,
  );
  expect(thrown('other', '')).not.toBe(thrown('no', ''));
  expect(crash("require('./missing')")).toMatch(/^Error: Cannot find module '\.\/missing'/);
  expect(crash("require('./missing')")).not.toContain('node:');
  expect(crash("process.emitWarning('old')")).toContain('(node:<pid>) Warning: old');
});

test.each([
  ...['457ms', '1.11s', '5 ms', '2m 3s', '1h2m3.5s', '12µs', '3 seconds', '1,204ms'].map((time) => [
    `done in ${time}.`,
    'done in <duration>.',
  ]),
  ['# duration_ms 12.5', '# duration_ms <duration>'],
  ['src/a.ts:12:5 src/a.ts(3,4): b.js:7', 'src/a.ts:<line:column> src/a.ts(<line:column>): b.js:<line>'],
  ['a.js\n   3:7   error  no\n  12:10  warning  hm', 'a.js\n  <line:column>  error  no\n  <line:column>  warning  hm'],
  ['   9 | a\n> 10 |   b\n     |   ^', '  <line> | a\n> <line> |   b\n         |   ^'],
  ['  1 | a\n> 2 |   b\n    |   ^', '  <line> | a\n> <line> |   b\n         |   ^'],
  ['pid=4312 "pid":7 PID 99', 'pid=<pid> "pid":<pid> PID <pid>'],
  ['a\r\nb', 'a\nb'],
  ['src\\my-lib\\a.test.ts .\\dist\\out {"f":"src\\\\a.js"}', 'src/my-lib/a.test.ts ./dist/out {"f":"src/a.js"}'],
])('%j prints as %j', (text, printed) => expect(print(text)).toBe(printed));

test.each([
  ...[
    '5 messages',
    'the 1990s',
    'k8s',
    '100m',
    '3 secrets',
    'v1.2s',
    'rapid 12',
    'node 20',
    'example.com:8080',
    '10:11:12',
    '1.2.3',
  ],
  ...['1 | a\n2 | b', 'CORP\\ann', '/\\d+\\.js/', 'D:\\data\\a.txt', '    at run (src/node:thing.js)'],
])('%j stays', (text) => expect(print(text)).toBe(text));

test('so do members, by name', () => {
  expect(strictLine({ pid: 1, durationMs: 2, exitCode: 3, timeoutMs: 4 }, presets.cli)).toBe(
    '{"durationMs": <duration>, "exitCode": 3, "pid": <pid>, "timeoutMs": 4}',
  );
});
