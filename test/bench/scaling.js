import { configure, exact, format, mask, omit, reset, unordered } from 'snapsieve';
import { packs } from './printers.js';
import { seeded, shuffled, textFrom, uuidFrom } from '../support/seeded.js';

const random = seeded(2);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const uuids = (count) => times(count, () => uuidFrom(random));
const nearMisses = (text) => (count) => text.repeat((count * 100) / text.length);

/** Inputs on which a careless algorithm is quadratic. */
export const shapes = [
  ['a Set of look-alike items', (count) => new Set(uuids(count).map((id) => ({ id, state: 'new' })))],
  [
    'a shuffled chain of look-alikes',
    (count, ids = uuids(count)) =>
      shuffled(
        random,
        ids.map((id, at) => ({ id, next: ids[at + 1] ?? ids[0] })),
      ),
    unordered('$'),
  ],
  ['an object keyed by ids', (count) => Object.fromEntries(uuids(count).map((id) => [id, 1]))],
  [
    'ids repeated in URLs',
    (count) => times(count, () => textFrom(random, 'ABCdefgh0123', 21)).map((id) => ({ id, url: `/a/${id}/b` })),
  ],
  [
    'numbered ids with one prefix',
    (count) => times(count, (n) => ({ code: `order-000${n}`, url: `/order-000${n}/x` })),
    mask('code', { numbered: true }),
  ],
  ['near-misses of dates', nearMisses('2024-01-02T3:0 Sat, 09 Mar 2024 10:11 20240309T1 ')],
  ['one run of digits', nearMisses('1')],
  ['near-misses of ids', nearMisses('0b9f6c1e-3d2a-4c5b-8e7f-1a2b3c4d5e6 0123456789abcdef0123456 _r_4 :rocket: «r4 ')],
  ['near-misses of prefixed ids', nearMisses('ab_cd-ef_aB3dE6gH9jK2m a-b-c-d-aB3dE6gH9jK2mN/aB3 ')],
  ['one endless React id', (count) => `«r${'a'.repeat(count * 100)}`],
  ['near-misses of paths and ports', nearMisses(`${process.cwd()}x x/tmp /tmpx localhost:3000 host:40000 `)],
  ...Object.entries({
    'one run of digits': '1',
    'one run of spaces': ' ',
    'one run of dashes': '-',
    'tokens with no end': 'eyJ-Bearer ://a:',
    'cookies with no header': '; a=0123456789abcdefg',
    'one long path': 'node_modules/a\\b-settings.',
    'log lines with no end': '{"level":1,"msg":"","req":{"hostname":"a "reqId":" Duration: 1 ms ',
    'keys and hashes with no end': 'sk-abc Basic AAAA $2b$10$a $argon2id$v=1$m PRIVATE KEY-----\n',
    'mail headers with no body': 'From: a\nMessage-ID: <b>\n',
    'open tags and frames': '<a class=" pc1 \n  at x (node:\n1 | ',
  }).map(([name, text]) => [`nine packs: ${name}`, nearMisses(text), packs()]),
  [
    'a selector with twelve **',
    (count) => times(count / 50, () => times(50, () => 0).reduce((a) => ({ a }), 1)),
    omit(`${'**.a.'.repeat(12)}b`),
  ],
];

export function printerOf([, , rule = []]) {
  configure(reset, exact, rule);
  return (value) => format(value).indexOf('\0');
}
