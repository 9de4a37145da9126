import { configure, format, mask, omit, reset, strict, unordered } from 'snapsieve';
import { packs } from './printers.js';
import { EVERY_PAIR } from './workloads.js';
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
  ['one endless React id', (count) => `«r${'a'.repeat(count * 100)}`],
  ['near-misses of paths and ports', nearMisses(`${process.cwd()}x x/tmp /tmpx localhost:3000 host:40000 `)],
  ...Object.entries({
    'one run of digits': '1',
    'one run of spaces': ' ',
    'one run of dashes': '-',
    'tokens with no end': 'eyJ-Bearer ://a:',
    'cookies with no header': '; a=0123456789abcdefg',
    'one long path': 'node_modules/a\\b-settings.',
    'open tags and frames': '<a class=" pc1 \n  at x (node:\n1 | ',
  }).map(([name, text]) => [`five packs: ${name}`, (count) => nearMisses(text)(count) + EVERY_PAIR, packs()]),
  [
    'a selector with twelve **',
    (count) => times(count / 50, () => times(50, () => 0).reduce((a) => ({ a }), 1)),
    omit(`${'**.a.'.repeat(12)}b`),
  ],
];

export function printerOf([, , rule = []]) {
  configure(reset, strict, rule);
  return (value) => format(value).indexOf('\0');
}
