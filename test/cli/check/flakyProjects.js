// Small products that flake, each in its own way. Each is an expression, in which `bug(right, wrong)` is a planted
// regression beside or inside the noise. Chance is drawn from SEED and a count of the file's runs, so that every run
// differs, and yet a whole trial can be repeated.

export const HELPERS = `import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { appendFileSync, statSync } from 'node:fs';
import { freemem, hostname, tmpdir } from 'node:os';
appendFileSync(__filename + '.runs', '.');
let draws = statSync(__filename + '.runs').size * 1e6;
const randomBytes = (outputLength) => createHash('shake256', { outputLength }).update(process.env.SEED + ' ' + draws++).digest();
Math.random = () => randomBytes(6).readUIntBE(0, 6) / 2 ** 48;
const randomInt = (a, b) => (b === undefined ? Math.floor(Math.random() * a) : a + randomInt(b - a));
const bug = (right, wrong) => (process.env.BUG ? wrong : right);
const hex = (length) => randomBytes(length).toString('hex').slice(0, length);
const any = (list) => list[randomInt(list.length)];
const mixed = (list) => list.map((item) => [Math.random(), item]).sort().map(([, item]) => item);
const word = () => Array.from({ length: 3 }, () => any('bdfgklmnprst') + any('aeiou')).join('');
const same = (make, use) => use(make());
let count = 0;`;

export const FLAKY = {
  duration: '({ rows: bug(3, 2), tookMs: Math.random() * 90 })',
  durationInText: '`Built ${bug(12, 11)} files in ${randomInt(1, 9000)}ms`',
  hexToken: "({ scope: bug('read', 'write'), token: hex(32) })",
  tokenInUrl: "({ link: `https://shop.test/${bug('reset', 'login')}?token=${hex(40)}` })",
  linkedToken: 'same(() => hex(32), (token) => ({ sent: { token }, stored: { token: bug(token, hex(32)) } }))',
  base64Nonce: "({ header: `script-src 'nonce-${randomBytes(16).toString('base64')}' ${bug('self', 'none')}` })",
  urlSafeNonce: "({ header: `script-src 'nonce-${randomBytes(18).toString('base64url')}' ${bug('self', 'none')}` })",
  commitHash: "`commit ${hex(40)}\\nAuthor: ${bug('Ann', 'Bo')}\\n\\n    Add tea`",
  podName: "({ pod: `${bug('api', 'web')}-${hex(10)}-${hex(8)}`, phase: 'Running' })",
  wordId: "({ name: [word(), word(), word()].join('-'), bump: bug('minor', 'major') })",
  seed: '({ seed: randomInt(1e9), runs: bug(100, 10) })',
  seedTurnsNull: '({ seed: bug(randomInt(1e9), null), runs: 100 })',
  pin: '({ text: `Your code is ${randomInt(1e5, 1e6)}. It lasts ${bug(10, 1)} minutes.` })',
  digest: "({ etag: createHash('md5').update(hex(9)).digest('hex'), size: bug(5, 6) })",
  freeMemory: "({ free: freemem() + randomInt(1e6), cores: bug('many', 'one') })",
  childPid: "({ child: Number(execSync('echo $$')), status: bug(0, 1) })",
  rowOrder: "mixed(['tea', 'jam', 'oat', 'rye', 'fig', bug('nut', 'egg')].map((name) => ({ name })))",
  tagOrder: "({ tags: mixed([...'abcdefg']), steps: bug(['mix', 'bake'], ['bake', 'mix']) })",
  orderAndTimes:
    "({ jobs: mixed(['one', 'two', 'six', 'ten', 'all', 'any'].map((name) => ({ name, took: Math.random(), ok: bug(true, name !== 'two') }))) })",
  column: '[1, 2, 3].map((n) => ({ n: bug(n, -n), latency: Math.random() }))',
  floatDrift: '({ mean: bug(0.25, 0.26) + Math.random() * 1e-11 })',
  randomKeys: "({ sessions: { [`s_${hex(12)}`]: { user: bug('ann', 'bo') } } })",
  mapValue: "new Map([['hits', bug(4, 5)], ['uptime', Math.random()]])",
  instance: "new (class Job { state = bug('done', 'failed'); worker = `w${hex(12)}`; _queue = []; })()",
  errorText: "new Error(`lock ${hex(16)} is ${bug('held', 'free')}`)",
  jsonText: 'JSON.stringify({ attempt: bug(1, 2), jitter: randomInt(1e6) })',
  htmlText: 'same(() => hex(10), (id) => `<label for="f${id}">Name</label><input id="f${bug(id, hex(10))}">`)',
  counterId: "({ id: `tooltip-${++count}`, role: bug('tooltip', 'dialog') })",
  autoIncrement: 'same(() => ++count, (id) => ({ order: { id }, line: { orderId: bug(id, id + 100) } }))',
  hostInText: '`listening on ${hostname()} with ${bug(4, 2)} workers`',
  tempLength: "({ length: tmpdir().length, mode: bug('rw', 'r') })",
  colours: "process.env.FORCE_COLOR === '1' ? `\\x1b[32m${bug('passed', 'failed')}\\x1b[39m` : bug('passed', 'failed')",
  internals:
    "({ title: bug('Chart', 'Table'), engine: Object.fromEntries(Array.from({ length: 100 }, (_, n) => [`part${n}`, { at: Math.random(), list: Array(27).fill(n) }])) })",
  year: "`© ${new Date().getFullYear()} ${bug('Shop', 'Shoq')}`",
  anyLength: "({ items: Array.from({ length: randomInt(1, 900) }, () => bug('tea', 'jam')) })",
};

/** No rule is right for two of these. The nonce looks like a prefixed id in some runs, so its samples do not line up. */
export const TO_DECLINE = ['anyLength', 'urlSafeNonce', 'year'];
