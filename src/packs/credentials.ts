import { mask, ofType, type Rule, scrub, within } from '../core.js';

const BASE64 = String.raw`[A-Za-z\d+/]`;

/** Each pair is what names the algorithm and its cost, which stays, and the salt with the hash. */
const HASHES = [
  [String.raw`\$2[abxy]\$\d\d\$`, String.raw`[./A-Za-z\d]{53}`],
  [
    String.raw`\$(?:argon2(?:id|i|d)|scrypt|pbkdf2[\w-]{0,10})\$(?:v=\d{1,3}\$)?[\w=,]{1,60}\$`,
    String.raw`[\w+/.=-]{8,200}\$[\w+/.=-]{16,400}`,
  ],
  [String.raw`\bpbkdf2_sha\d{1,3}\$\d{1,9}\$`, String.raw`\w{8,200}\$[\w+/=]{16,400}`],
  [String.raw`\$[56]\$(?:rounds=\d{1,9}\$)?`, String.raw`[./A-Za-z\d]{1,16}\$[./A-Za-z\d]{43,86}`],
];

/** The same for the keys of well-known providers: the prefix that says which kind it is, and the secret. */
const KEYS = [
  ['A[KS]IA', String.raw`[A-Z\d]{16}\b`],
  ['gh[pousr]_|npm_', String.raw`[A-Za-z\d]{36,255}`],
  ['github_pat_', String.raw`\w{60,255}`],
  ['glpat-', String.raw`[\w-]{20}[\w.-]{0,100}(?<!\.)`],
  ['xox[abeprs]-', String.raw`\d[\w-]{20,255}`],
  ['[sr]k_(?:live|test)_|whsec_', String.raw`[A-Za-z\d+/]{16,255}={0,2}`],
  ['sk-(?:proj-|svcacct-|ant-[a-z]{3,5}\\d\\d-)?', String.raw`(?=[\w-]{0,255}[A-Z])[\w-]{32,255}`],
  ['AIza', String.raw`[\w-]{35}`],
  ['ya29\\.|GOCSPX-', String.raw`[\w-]{20}[\w.-]{0,2048}(?<!\.)`],
  ['SG\\.', String.raw`[\w-]{22}\.[\w-]{43}`],
];

/** AWS's session tokens are base64 of a header that is always one of a few. */
const SESSION_TOKEN =
  /(?<![\w+/])(?<!Security-Token=)(?:IQoJb3JpZ2lu|F[wQ]o[GD][ZY]X[Id][vz]|AQo[DE][A-Za-z]{4})[A-Za-z\d+/%]{40,}={0,2}/;

/** Base64 that has a colon in it, at any of the three places in a group of four. Most words have none. */
const BASIC = new RegExp(
  String.raw`\b[Bb]asic (?![A-Za-z][a-z]*\b)(?=(?:${BASE64}{4}){0,100}?(?:O[g-v]|.[DTjz][o-r]|..[AEIMQUYcgkosw048]6))` +
    String.raw`((?:${BASE64}{4}){1,500}(?:${BASE64}{2}==|${BASE64}{3}=)?)(?![\w+/=])`,
);

const PRIVATE_KEY =
  /PRIVATE KEY(?: BLOCK)?-----(?:\s|\\[rn]){1,4}((?:[^-]|-(?!----)){20,20000}?)(?:\s|\\[rn]){1,4}-----END/;
const IN_QUERY =
  /(?<![^?&\s"'])(?:client_?secret|(?:access|refresh|session|auth)_?token|api[_-]?key|password)=([^&\s"'#<]{1,4000})/i;

// With `Symbol.hasInstance`, `ofType` selects by shape, and more quickly than a predicate.
class WebKey {
  static [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'object' && value !== null && 'kty' in value;
  }
}

const numbered = (as: string, group = 1): { as: string; numbered: true; group: number } => ({
  as,
  numbered: true,
  group,
});

export const credentials = (): Rule => [
  HASHES.map(([head, secret]) => scrub(new RegExp(`${head}(${secret})`), numbered('password hash'))),
  // These have the labels that `presets.http` gives them, so the order of the two packs does not show.
  KEYS.map(([head, secret]) => scrub(new RegExp(String.raw`(?<![\w-])(?:${head})(${secret})`), numbered('token'))),
  scrub(SESSION_TOKEN, numbered('token', 0)),
  scrub(/Security-Token=([\w%+/=~-]{16,})/, { as: 'signature', group: 1 }),
  scrub(/:\/\/[^\s/:@]{0,200}:([^\s/?#]{1,200})@/, { as: 'password', group: 1 }),
  scrub(BASIC, numbered('token')),
  scrub(IN_QUERY, numbered('token')),
  within(/secret_?access_?key$/i, scrub(new RegExp(`^${BASE64}{40}$`), numbered('token', 0))),
  scrub(PRIVATE_KEY, numbered('private key')),
  within(
    ofType(WebKey),
    mask(
      ['d', 'p', 'q', 'dp', 'dq', 'qi', 'k'].map((name) => `$.${name}`),
      { as: 'private key' },
    ),
  ),
];
