// Small products that flake, each in its own way. `beside(right, wrong)` plants a regression next to the noise, and
// `inside(right, wrong)` one in the noisy part itself.
import { createHash } from 'node:crypto';
import { JSDOM } from 'jsdom';
import { vi } from 'vitest';
import { shuffled, textFrom, uuidFrom } from '../../support/seeded.js';

const SECRET = Symbol('took');

/** @param bug is `'beside'`, `'inside'` or neither */
export function productsFor(random, bug) {
  const [beside, inside] = ['beside', 'inside'].map((kind) => (right, wrong) => (bug === kind ? wrong : right));
  const int = (from, to) => from + Math.floor(random() * (to - from));
  const bytes = (length) => Buffer.from(Array.from({ length }, () => int(0, 256)));
  const hex = (length) => textFrom(random, '0123456789abcdef', length);
  const mixed = (list) => shuffled(random, list);
  const names = () => ['ann', 'bob', 'cy', 'dee', 'eve', inside('fay', 'gus')];
  const same = (value, use) => use(value);
  const noisy = {
    'a duration': () => ({ rows: beside(3, 2), tookMs: inside(random() * 90, -random()) }),
    'a duration in text': () => `Built ${beside(12, 11)} files in ${inside(int(1, 9000), NaN)}ms`,
    'a hex token': () => ({ scope: beside('read', 'write'), ticket: hex(inside(32, 8)) }),
    'a token in a URL': () => ({
      link: `https://shop.test/${beside('reset', 'login')}?code=${inside(hex(40), undefined)}`,
    }),
    'a linked token': () =>
      same(hex(32), (ref) => ({ n: beside(1, 2), sent: { ref }, kept: { ref: inside(ref, hex(32)) } })),
    'a base64 nonce': () => ({
      policy: `'nonce-${inside(bytes(16).toString('base64'), '')}' ${beside('self', 'none')}`,
    }),
    'a token from Math.random': () => ({ n: beside(1, 2), slug: inside(random().toString(36).slice(2), 'new page') }),
    'a commit hash': () => `commit ${inside(hex(40), 'HEAD')}\nAuthor: ${beside('Ann', 'Bo')}\n\n    Add tea`,
    "a pod's name": () => ({ pod: `${inside('api', 'web')}-${hex(10)}-${hex(8)}`, phase: beside('Running', 'Failed') }),
    'a seed': () => ({ seed: inside(int(0, 1e9), null), runs: beside(100, 10) }),
    'a code in a mail': () => ({
      text: `Your code is ${inside(int(1e5, 1e6), 'null')}. It lasts ${beside(10, 1)} minutes.`,
    }),
    'a salted hash': () =>
      same(hex(16), (salt) => ({
        name: beside('ann', 'bo'),
        passwordHash: inside(`${salt}:${createHash('sha256').update(`${salt}hunter2`).digest('hex')}`, 'hunter2'),
      })),
    'shuffled rows': () => ({ n: beside(1, 2), rows: mixed(names().map((name) => ({ name }))) }),
    'a shuffled list beside an ordered one of that name': () => ({
      tags: { items: mixed(names()) },
      ranking: { items: beside(['ann', 'bob'], ['bob', 'ann']) },
    }),
    'shuffled rows with times': () => ({
      n: beside(1, 2),
      jobs: mixed(names().map((name) => ({ name, took: random() }))),
    }),
    'shuffled rows with ids': () => ({
      n: beside(1, 2),
      jobs: mixed(names().map((name) => ({ name, id: uuidFrom(random) }))),
    }),
    'shuffled lines': () => ({ code: beside(0, 1), out: mixed(names().map((name) => `wrote ${name}.js`)).join('\n') }),
    'shuffled lines between a header and a footer': () =>
      ['Start', ...mixed(names().map((name) => `wrote ${name}.js`)), beside('Done', 'Failed')].join('\n'),
    'shuffled blocks': () => {
      const sizes = inside([1, 2, 3, 4, 5], [2, 1, 3, 4, 5]);
      const blocks = ['a', 'b', 'c', 'd', 'e'].map((name, at) => `file ${name}.js\n  size ${sizes[at]}\n  ok`);
      return ['Report', ...mixed(blocks), beside('Total 5', 'Total 4')].join('\n');
    },
    'a shuffled list as JSON': () => ({ status: beside(200, 201), body: JSON.stringify(mixed(names())) }),
    'a shuffled header': () => ({ n: beside(1, 2), allow: mixed(names()).join(', ') }),
    "a mock's shuffled calls": () =>
      same(vi.fn(), (send) => (mixed(names()).forEach((to) => send(to)), { n: beside(1, 2), send })),
    'a column of measurements': () => [1, 2, 3].map((n) => ({ n: beside(n, -n), latency: inside(random(), 'slow') })),
    "a float's last digits": () => ({ mean: inside(0.25, 0.26) + random() * 1e-12, price: beside(9.99, 10) }),
    'random keys': () => ({ sessions: { [`${inside('s', 't')}_${hex(12)}`]: { user: beside('ann', 'bo') } } }),
    'a value of a Map': () => new Map(Object.entries({ hits: beside(4, 5), uptime: inside(random(), undefined) })),
    "an error's text": () => new Error(`lock ${inside(hex(16), 'undefined')} is ${beside('held', 'free')}`),
    'a number in JSON that can be below zero': () =>
      JSON.stringify({ attempt: beside(1, 2), timeOffset: inside(int(-9, 3), null) }),
    'a link in HTML text': () =>
      same(hex(10), (id) => `<label for="f${id}">${beside('Name', 'Age')}</label><input id="f${inside(id, hex(10))}">`),
    'a measurement beside a CSV': () => ({ csv: `a,b,\r\n1,2${beside(',', '')}`, took: inside(random(), '3ms') }),
    'a measurement in a CSV': () => `name,took,note\nann,${inside(random().toFixed(9), '')}${beside(',', '')}`,
    'a symbol key': () => ({ n: beside(1, 2), stats: { [SECRET]: 1, took: inside(random(), null) } }),
    'a text in the DOM': () =>
      JSDOM.fragment(`<form><p>Order ${inside(int(1e8, 2e8), 'NaN')} is ${beside('paid', 'open')}</p></form>`)
        .firstChild,
    "a library's internals": () => ({
      title: beside('Chart', 'Table'),
      [inside('engine', 'motor')]: Object.fromEntries(
        Array.from({ length: 30 }, (_, n) => [`part${n}`, { at: random(), n }]),
      ),
    }),
  };
  const racing = {
    'a status': (run) => ({ status: run === 2 ? 'declined' : 'paid' }),
    'a total': () => ({ total: int(1, 1000) * 10 }),
    'a price with cents': () => ({ price: int(100, 99_999) / 100 }),
    'a flag': (run) => ({ cached: run % 2 === 0 }),
    'a name': (run) => ({ winner: names()[run] }),
    'a count in a sentence': (run) => `Saved ${run + 3} items`,
    'a length': (run) => ({ items: Array(run + 1).fill('tea') }),
    'a status beside a duration': (run) => ({ took: random(), status: run === 2 ? 500 : 200 }),
    'a word in shuffled lines': (run) =>
      mixed(names().map((name) => `${name} ${name === 'cy' && run % 2 ? 'lost' : 'won'}`)).join('\n'),
  };
  return { noisy, racing };
}
