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
  [String.raw`\$(?:1|apr1)\$`, String.raw`[./A-Za-z\d]{1,8}\$[./A-Za-z\d]{22}`],
  [String.raw`\$g?y\$[./A-Za-z\d]{1,20}\$`, String.raw`[./A-Za-z\d]{1,86}\$[./A-Za-z\d]{43}`],
  [String.raw`\b(?:pbkdf2:sha\d{1,3}|scrypt)(?::\d{1,9}){0,3}\$`, String.raw`\w{8,200}\$[\da-f]{40,128}`],
];

/** The same for the keys of well-known providers: the prefix that says which kind it is, and the secret. */
const KEYS = [
  ['A[KS]IA', String.raw`[A-Z\d]{16}\b`],
  ['gh[pousr]_|npm_', String.raw`[A-Za-z\d]{36,255}`],
  ['github_pat_', String.raw`\w{60,255}`],
  ['gl(?:pat|dt|rtr?|cbt|ptt|ft|imt|agent|oas|soat|ffct|wt)-', String.raw`[\w-]{20}[\w.-]{0,100}(?<!\.)`],
  ['xox[abeprs]-|xapp-', String.raw`\d[\w-]{20,255}`],
  ['[sr]k_(?:live|test)_|whsec_', String.raw`[A-Za-z\d+/]{16,255}={0,2}`],
  ['(?:pi|seti|cs_live|cs_test)_', String.raw`[A-Za-z\d]{14,100}_secret_[A-Za-z\d%]{14,2000}`],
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

/** A value in a query, up to the next field. A password may hold a separator, so there that field needs a name. */
const valueUpTo = (separator: string): string => String.raw`=((?:(?!${separator}|\\[rn]\w)[^&\s"'#<]){1,4000})`;
const TOKEN_NAME = String.raw`client_?secret|(?:access|refresh|session|auth)_?token|id_?token(?!=JWT\()|api[_-]?key`;
const IN_QUERY = [`(?:${TOKEN_NAME})${valueUpTo('[,;|]\\w')}`, `password${valueUpTo('[,;|]\\w{1,40}=')}`].map(
  (member) => new RegExp(String.raw`(?<![^?&#\s"'])${member}`, 'i'),
);

/** A quote that ends a field, as in JSON. */
const END_QUOTE = String.raw`["'][,:;|>)\]}]`;
/**
 * A URL's password. No part of it may run on into the next field, where an address could give the `@`. So the user
 * has no separator, a port before a separator is no password, and a second `@` counts only within the same word.
 */
const IN_URL = new RegExp(
  String.raw`:\/\/(?![\w-]{1,63}\.[\w.-]{1,200}\\)(?:(?!${END_QUOTE}|>[^:])[^\s/:@?#&,;|"[\])]){0,200}:(?!\d{2,5}(?:[,;|"'<>)\]}\\]|&\w{1,40}=))` +
    String.raw`((?:(?!${END_QUOTE})[^\s/?#@]){0,200}(?:@[^\s/?#@,;|"'<>&\\]{0,200}){0,5})@`,
);

const PRIVATE_MEMBERS = ['d', 'p', 'q', 'dp', 'dq', 'qi', 'k', 'priv'];
/** The same in JSON text, in an object that has a `kty`. Its quotes are escaped where that JSON is inside JSON. */
const IN_JWK = new RegExp(
  String.raw`"(?:${PRIVATE_MEMBERS.join('|')})\\{0,7}": ?\\{0,7}"(?:(?<="kty\\{0,7}":[^{}]{0,9000})|(?=[^{}]{0,9000}"kty\\{0,7}":))([\w+/=-]+)`,
);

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
  scrub(IN_URL, { as: 'password', group: 1 }),
  scrub(BASIC, numbered('token')),
  IN_QUERY.map((member) => scrub(member, numbered('token'))),
  within(/secret_?access_?key$/i, scrub(new RegExp(`^${BASE64}{40}$`), numbered('token', 0))),
  scrub(PRIVATE_KEY, numbered('private key')),
  scrub(IN_JWK, { as: 'private key', group: 1 }),
  within(
    ofType(WebKey),
    mask(
      PRIVATE_MEMBERS.map((name) => `$.${name}`),
      { as: 'private key' },
    ),
  ),
];
