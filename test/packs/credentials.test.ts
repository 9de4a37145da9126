import { generateKeyPairSync, randomBytes } from 'node:crypto';
import { hashSync as argon2 } from '@node-rs/argon2';
import { hashSync as bcrypt } from 'bcryptjs';
import { describe, expect, test } from 'vitest';
import { presets } from '../../src/entries/index.js';
import { underEachSet } from './sets.js';

const letters = (length) =>
  randomBytes(length * 2)
    .toString('base64')
    .replace(/\W/g, '')
    .slice(0, length);
const key = () => generateKeyPairSync('ed25519').privateKey;
const pem = () => key().export({ type: 'pkcs8', format: 'pem' });

/** The keys are made up, and put together here so that no scanner takes this file for a leak. */
const MAKERS = {
  bcrypt: () => bcrypt('hunter2', 4),
  argon2: () => argon2('hunter2', { memoryCost: 64 }),
  django: () => ['pbkdf2_sha256', 600000, letters(22), `${letters(43)}=`].join('$'),
  basic: () => `Basic ${btoa(`${letters(1 + (Date.now() % 3))}:${letters(24)}`)}`,
  pem,
  'pem in JSON': () => JSON.stringify({ private_key: pem() }),
  'AWS key': () => ['AK', 'IA', letters(16).toUpperCase()].join(''),
  'AWS session': () => btoa('!\n\torigin_ec') + randomBytes(300).toString('base64'),
  GitHub: () => ['ghp', letters(36)].join('_'),
  Stripe: () => ['sk', 'live', letters(24)].join('_'),
  Slack: () => ['xoxb', 2718281828, letters(24)].join('-'),
  OpenAI: () => ['sk', 'proj', letters(80)].join('-'),
  Google: () => ['AI', 'za', letters(35)].join(''),
  query: () => `https://auth.test/token?client_id=shop&client_secret=${letters(20)}`,
  md5crypt: () => ['', 1, letters(8), letters(22)].join('$'),
  yescrypt: () => ['', 'y', 'j9T', letters(22), letters(43)].join('$'),
  werkzeug: () => ['pbkdf2:sha256:600000', letters(16), randomBytes(32).toString('hex')].join('$'),
  'Slack app': () => ['xapp', 1, letters(11), 2718281828, letters(40)].join('-'),
  'GitLab deploy': () => ['gldt', letters(20)].join('-'),
  'Stripe intent': () => ['pi', letters(24), 'secret', letters(25)].join('_'),
  'id token': () => `https://app.test/back?id_token=${letters(30)}`,
  fragment: () => `https://app.test/back#access_token=${letters(30)}`,
  'JWK as text': () => JSON.stringify({ ...key().export({ format: 'jwk' }), x: 'public' }),
  'JWK in JSON': () => JSON.stringify({ key: JSON.stringify({ kty: 'AKP', priv: letters(43) }) }),
  'URL with odd characters': () => `postgres://shop:${letters(9)},'${letters(9)}@${letters(9)}@db`,
  URL: () => `postgres://shop:${letters(20)}@db`,
};

describe.each(underEachSet(presets.credentials))('under %s', (_, print) => {
  test.each(Object.keys(MAKERS))(
    '%s is steady alone and in text, none of it prints, and what is beside it does',
    (name) => {
      const [one, another] = [MAKERS[name](), MAKERS[name]()];
      const around = (secret, status) => ({ a: secret, b: `got ${secret} (${status})` });
      expect(print(around(one, 200))).toBe(print(around(another, 200)));
      expect(print(around(one, 200))).not.toBe(print(around(one, 401)));
      const printed = print(one);
      for (let at = 0; at + 8 <= one.length; at++)
        if (!another.includes(one.slice(at, at + 8))) expect(printed).not.toContain(one.slice(at, at + 8));
    },
  );

  test("a JWK's priv is masked, and a d outside a JWK is not", () => {
    expect(print({ kty: 'AKP', priv: 'abc' })).toBe('{"kty": "AKP", "priv": "<private key>"}');
    expect(print('[{"kty":"EC"},{"d":"abc"}]')).not.toContain('<');
  });

  test('a lower cost, or another hash where the same is due, differs', () => {
    const [a, b] = [MAKERS.bcrypt(), MAKERS.bcrypt()];
    expect(print(bcrypt('a', 5))).not.toBe(print(a));
    expect(print(argon2('a', { memoryCost: 32 }))).not.toBe(print(MAKERS.argon2()));
    expect(print([a, a])).not.toBe(print([a, b]));
  });

  test('a key keeps its kind, and prints alike whichever characters it happens to have', () => {
    const keys = (head, tail) => [letters(40), `${letters(20)}${tail}${letters(19)}`].map((part) => print(head + part));
    expect(keys('sk_' + 'live_', 'a')).toEqual(Array(2).fill('"sk_live_<token 1>"'));
    for (const odd of '_-') expect(keys('sk-' + 'proj-', odd)).toEqual(Array(2).fill('"sk-proj-<token 1>"'));
  });

  test("a web key's private part is masked, and its public part stays", () => {
    const jwk = key().export({ format: 'jwk' });
    expect(print(jwk)).toContain('"crv": "Ed25519", "d": "<private key>", "kty": "OKP"');
  });

  test.each([
    'Basic authentication, Basic realm="shop", Basic JavaScript and Basic OAuth2Client',
    'it costs $2a$10$ and $5$ more',
    'sk-learn-is-a-library-for-machine-learning',
    'AKIA, ghp_short and pk_test_a',
    '-----BEGIN PUBLIC KEY-----\nMCowBQYDK2VwAyEA+abcdefghijklmnop/\n-----END PUBLIC KEY-----',
    '?client_id=shop&password_hint=cat',
  ])('%j stays', (text) => expect(print(text)).not.toContain('<'));
});
