import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parse } from 'acorn';
import { JSDOM } from 'jsdom';
import { seeded, uuidFrom } from '../support/seeded.js';

/** Late enough to be masked, off the hour, and written in no form that counts as evidence. */
const NOW = 1.8e12 + 1234;
const WORDS = ['tea', 'coffee', 'biscuits', 'jam', 'honey', 'lemon', 'sugar', 'milk'];

function record(random, index) {
  const word = () => WORDS[Math.floor(random() * WORDS.length)];
  const id = uuidFrom(random);
  return {
    id,
    name: `Customer ${index}`,
    email: `customer${index}@example.com`,
    active: random() < 0.5,
    balance: Math.round(random() * 1e5) / 100,
    createdAt: new Date(NOW + index * 1000),
    updatedAt: new Date(NOW + index * 2000).toISOString(),
    tags: [word(), word()],
    address: { street: `${index} High Street`, city: 'Leeds', zip: 'LS1 4AP' },
    lines: [
      { orderId: id, sku: word(), quantity: 2 },
      { orderId: id, sku: word(), quantity: 1 },
    ],
    note: null,
  };
}

/** Through structuredClone, so that strings are flat, as a parser or a driver makes them. */
export function records(count) {
  const random = seeded(count);
  return structuredClone(Array.from({ length: count }, (_, index) => record(random, index)));
}

/** The worst case: four of five members need masking, and most ids are new. */
function idRows() {
  const random = seeded(3);
  const row = (n, id = uuidFrom(random)) => ({
    id,
    userId: uuidFrom(random),
    url: `https://example.com/users/${id}`,
    at: new Date(NOW + n).toISOString(),
    n,
  });
  return structuredClone(Array.from({ length: 1000 }, (_, n) => row(n)));
}

function idRecord() {
  const random = seeded(4);
  const [id, ownerId, createdAt] = [uuidFrom(random), uuidFrom(random), new Date(NOW)];
  return structuredClone({
    id,
    ownerId,
    createdAt,
    name: 'Ann',
    email: 'ann@example.com',
    role: 'admin',
    age: 41,
    active: true,
    note: null,
  });
}

function logText() {
  const random = seeded(1);
  const lines = [];
  for (let length = 0; length < 1e6; length += lines.at(-1).length + 1) {
    const at = new Date(NOW + lines.length * 37).toISOString();
    const took = Math.floor(random() * 90);
    lines.push(
      lines.length % 4 === 0
        ? `${at} INFO  request ${uuidFrom(random)} GET http://127.0.0.1:41234/orders?page=${took} answered 200`
        : `${at} DEBUG cache lookup for the catalogue page took ${took} ms and found ${lines.length} entries`,
    );
  }
  return lines.join('\n');
}

function table() {
  const row = (_, n) =>
    `<tr class="row" data-n="${n}"><td>Item ${n}</td><td class="price">${n}.50</td><td><a href="/items/${n}">open</a></td></tr>`;
  return JSDOM.fragment(`<table>${Array.from({ length: 1000 }, row).join('')}</table>`).firstChild;
}

const ast = () => parse(readFileSync(createRequire(import.meta.url).resolve('acorn'), 'utf8'), { ecmaVersion: 2022 });

/** `target` is the most time allowed, as a multiple of bare pretty-format's, or for text the least MB/s. */
export const workloads = [
  { name: 'one small record', make: () => records(1)[0], target: 0.8 },
  { name: 'the same under stable', make: () => records(1)[0], target: 0.8, set: 'stable' },
  { name: 'a small record, a third ids and dates', make: idRecord, target: 0.8 },
  { name: '100 API records', make: () => records(100), target: 0.8 },
  { name: '10,000 API records', make: () => records(10_000), target: 0.8 },
  { name: "acorn's AST of itself", make: ast, target: 0.8 },
  { name: '10,000 records, 100 rules', make: () => records(10_000), target: 1, hasRules: true },
  { name: 'a Set of 10,000 records', make: () => new Set(records(10_000)), target: 2 },
  { name: '1,000 rows of little but ids', make: idRows, target: 1 },
  { name: 'the same under strict', make: idRows, target: 1, set: 'strict' },
  { name: 'a DOM table of 1,000 rows', make: table, target: 0.8 },
  { name: '1 MB of log text', make: logText, target: 50 },
  { name: 'the same under strict', make: logText, target: 100, set: 'strict' },
  { name: '100 API records, nine packs', make: () => records(100), target: 1.5, hasPacks: true },
  { name: '1 MB of log text, nine packs', make: logText, hasPacks: true },
];
