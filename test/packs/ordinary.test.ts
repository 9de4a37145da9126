// A pack changes nothing in text that has no noise or secret in it, and no match runs on into the next field.
import { expect, test } from 'vitest';
import { formatText, presets, reset } from '../../src/entries/index.js';
import { PACKS } from '../../src/packs/index.js';
import { seeded } from '../support/seeded.js';

const all = (text) =>
  formatText(
    text,
    reset,
    Object.values(PACKS).map((pack) => pack()),
  );

const FIELDS = [
  ...[
    'https://example.com',
    'http://localhost:3000',
    'http://[::1]:8080',
    'redis://cache:6379',
    'https://a.test/b?c=d',
  ],
  ...['ssh://git@example.com', 'https://a.test?at=10:30', 'ann@example.com', 'mailto:bo@example.com', '@ann', '10:30'],
  ...[
    'free',
    'Basic plan',
    'bearer bonds',
    'password reset',
    'cookie jar',
    'NEW/',
    'ETag: ',
    'a:b',
    '16:9',
    '$5',
    '$1$',
  ],
  ...[
    '42',
    '1,299.00',
    '2019-05-17',
    "Ann O'Neil",
    'say "hi"',
    'see user-settings.js',
    'k8s',
    'the 1990s',
    'sk-8',
    'é',
    '',
    '{x}',
  ],
];
const NAMES = ['site', 'plan', 'email', 'note', 'd', 'k', 'time', 'host', 'level', 'title'];

const recordOf = (fields, pick) => Object.fromEntries(fields.map((field) => [pick(NAMES), field]));
const FORMS = {
  JSON: (fields, pick) => JSON.stringify(recordOf(fields, pick)),
  'JSON in JSON': (fields, pick) => JSON.stringify({ body: JSON.stringify(recordOf(fields, pick)) }),
  'lines in JSON': (fields) => JSON.stringify(fields.map((field) => `ok ${field} ok`).join('\n')),
  list: (fields) => JSON.stringify(fields),
  CSV: (fields, pick) => fields.join(pick([',', ';', '|', '\t'])),
  'quoted CSV': (fields, pick) => fields.map((field) => `'${field}'`).join(pick([',', ';'])),
  URL: (fields, pick) => `https://shop.test/go?${fields.map((field) => `${pick(NAMES)}=${field}`).join('&')}`,
  prose: (fields) => `See ${fields.join(', and ')}.`,
  HTML: (fields) => fields.map((field, at) => `<a href="${field}">${fields[at + 1]}</a>`).join(''),
  Markdown: (fields) => fields.map((field, at) => `[${fields[at + 1]}](${field})`).join(''),
};

test.each(Object.keys(FORMS))('ordinary %s passes through all packs unchanged', (form) => {
  const random = seeded(156);
  const pick = (list) => list[Math.floor(random() * list.length)];
  for (let count = 0; count < 1500; count++) {
    const text = FORMS[form](
      Array.from({ length: 2 + (count % 5) }, () => pick(FIELDS)),
      pick,
    );
    if (all(text) !== text) expect(all(text)).toBe(text);
  }
});

test.each(['http', 'credentials'])('%s takes no later @ for the end of a password', (pack) => {
  const text = '{"site":"https://example.com","plan":"free","email":"ann@example.com"}';
  expect(formatText(text, presets[pack])).toBe(text);
  expect(formatText('db://a:pw@db,free,ann@example.com', presets[pack])).toBe(
    'db://a:<password>@db,free,ann@example.com',
  );
});

test.each([
  ['https://a.test/?api_key=abc123,free,42', 'https://a.test/?api_key=<token 1>,free,42'],
  ['?password=a,b;Database=shop', '?password=<token 1>;Database=shop'],
  ['"cookie: sid=0123456789abcdef\\r\\nHost:shop"', '"cookie: sid=<cookie 1>\\r\\nHost:shop"'],
  ['["cookie: a=1","b; name=0123456789abcdef"]', '["cookie: a=1","b; name=0123456789abcdef"]'],
  ['["Credential=a","b/20190517/c"]', '["Credential=a","b/20190517/c"]'],
])('the field after a secret stays in %s', (text, printed) => expect(all(text)).toBe(printed));
