import { ofType, replace, replaceText, type Rule, scrub, within } from '../core.js';

type Fields = Record<string, unknown>;

const has = (value: unknown, ...names: string[]): value is Fields =>
  typeof value === 'object' && value !== null && names.every((name) => name in value);

/** Plain data that prints under a name, without the members that it lacks. */
function named(name: string, fields: Fields): object {
  const constructor = Object.defineProperty(() => {}, 'name', { value: name });
  const present = Object.entries(fields).filter(([, value]) => value !== undefined);
  return Object.assign(Object.create({ constructor }) as object, Object.fromEntries(present));
}

/** What a message of axios, of superagent and supertest, of got or of Node itself comes down to. */
function essenceOf(value: unknown): Fields | undefined {
  if (has(value, 'statusText', 'config', 'headers', 'data'))
    return { status: value.status, headers: { ...(value.headers as object) }, body: value.data };
  if (has(value, 'statusType', 'req', 'headers')) {
    // Where it has no parser, superagent leaves an empty object for a body.
    const isParsed = value.text === undefined || /json|urlencoded/.test(String(value.type));
    return {
      status: value.status,
      headers: value.headers,
      body: isParsed && value.text !== '' ? value.body : value.text,
    };
  }
  const isIncoming = has(value, 'rawHeaders', 'httpVersion');
  if (!isIncoming && !has(value, 'getHeaders', 'headersSent')) return undefined;
  const { statusCode, method, url, path, body } = value;
  const headers = isIncoming ? value.headers : (value as unknown as { getHeaders(): object }).getHeaders();
  return typeof statusCode === 'number'
    ? { status: statusCode, headers: { ...(headers as object) }, body }
    : { method, url: isIncoming ? url : path, headers: { ...(headers as object) }, body };
}

function isFailure(value: unknown): value is Fields {
  if (!has(value, 'stack', 'message')) return false;
  return (
    value.isAxiosError === true || essenceOf(value.response) !== undefined || ('options' in value && 'timings' in value)
  );
}

const JWT = /eyJ(?<![\w-]eyJ)[\w-]{5,}\.eyJ[\w-]{2,}\.[\w-]*/;
const WHOLE_JWT = new RegExp(`^${JWT.source}$`);

function readJwt(token: string): { header: Fields; claims: Fields; isSigned: boolean } | undefined {
  const [header, claims, signature] = token.split('.');
  const read = (part: string): Fields => {
    const bytes = Uint8Array.from(atob(part.replaceAll('-', '+').replaceAll('_', '/')), (char) => char.charCodeAt(0));
    return JSON.parse(new TextDecoder().decode(bytes)) as Fields;
  };
  try {
    return { header: read(header), claims: read(claims), isSigned: signature !== '' };
  } catch {
    return undefined;
  }
}

/** Inside a text no rule by name reaches the claims, so those that vary are dealt with here. */
function spellJwt(token: string, at: number, text: string): string {
  const jwt = readJwt(token);
  const isCookie = text[at - 1] === '=' && !/[?&#][\w-]+=$/.test(text.slice(Math.max(0, at - 60), at));
  if (jwt === undefined || isCookie) return token;
  const { iat } = jwt.claims;
  const spell = ([name, value]: [string, unknown]): string => {
    if (name === 'jti' || name === 'sid' || name === 'nonce') return `${name}: <${typeof value}>`;
    if (typeof value !== 'number' || !/^(?:iat|exp|nbf|auth_time)$/.test(name))
      return `${name}: ${JSON.stringify(value)}`;
    return name === 'exp' && typeof iat === 'number'
      ? `exp: <iat + ${Math.round((value - iat) / 60)}m>`
      : `${name}: <timestamp s>`;
  };
  const parts = [jwt.header, jwt.claims].map((fields) => `{${Object.entries(fields).map(spell).sort().join(', ')}}`);
  return `JWT(${parts.join(', ')}${jwt.isSigned ? '' : ', unsigned'})`;
}

// With `Symbol.hasInstance`, `ofType` selects by shape, and more quickly than a predicate.
class Message {
  static [Symbol.hasInstance](value: unknown): boolean {
    if (typeof value !== 'object' || value === null) return false;
    return 'stack' in value
      ? isFailure(value)
      : ('headers' in value || 'getHeaders' in value) && essenceOf(value) !== undefined;
  }
}

class Token {
  static [Symbol.hasInstance](value: unknown): boolean {
    return (
      typeof value === 'string' && value.startsWith('eyJ') && WHOLE_JWT.test(value) && readJwt(value) !== undefined
    );
  }
}

function decoded(token: string): object {
  const { header, claims, isSigned } = readJwt(token)!;
  return named('JWT', { header, claims, unsigned: !isSigned || undefined });
}

function simplified(value: unknown): object {
  if (isFailure(value))
    return named(String(value.name), { message: value.message, code: value.code, ...essenceOf(value.response) });
  const essence = essenceOf(value)!;
  return named('status' in essence ? 'Response' : 'Request', essence);
}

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

/** A name that is no attribute, and a value of sixteen characters or more. */
const COOKIE = String.raw`(?!(?:path|domain|expires)=)[\w!#$%&*+.^|~-]{1,100}=((?:(?!\\[rn]\S)[^\s;,]){16,})`;
const TRACE = String.raw`(?!0{32})[\da-f]{32}`;
const SPAN = String.raw`(?!0{16})[\da-f]{16}`;

const numbered = (as: string, group = 0): { as: string; numbered: true; group: number } => ({
  as,
  numbered: true,
  group,
});

export const http = (): Rule => [
  replace(ofType(Message), ({ value }) => simplified(value)),
  replace(ofType(Token), ({ value }) => decoded(value as string)),
  replaceText(JWT, spellJwt),
  scrub(JWT, numbered('token')),
  // Not the words in "Bearer authentication required", nor a challenge's `realm=`.
  scrub(
    /[Bb]earer (?!JWT\(|[A-Za-z][a-z_]{0,18}(?![\w.~+/-]*[\w~+/-]))([\w.~+/-]{7,}[\w~+/-]=*)/,
    numbered('token', 1),
  ),
  within(/^(?:proxy-)?authorization$/i, scrub(/^bearer (?!JWT\()(\S+)$/i, numbered('token', 1))),
  scrub(IN_URL, { as: 'password', group: 1 }),

  within(/^(?:etag|if-(?:none-)?match)$/i, scrub(/(?<=")[^\s",]+(?=")|^[\w+/=:-]+$/, numbered('etag'))),
  scrub(/(?:W\/|(?:E[Tt]|et)ag: )"(?![,:\]}])([^\s"]{1,200})"/, numbered('etag', 1)),
  within(/^(?:set-?)?cookies?$/i, scrub(new RegExp(`(?:^|[;,] ?)${COOKIE}`, 'i'), numbered('cookie', 1))),
  scrub(
    new RegExp(
      String.raw`(?:cookie: |; (?=[^\s=]{1,100}=[^\s;,]{16})(?<=cookie: (?:(?!",|\\n).){0,2000}))${COOKIE}`,
      'i',
    ),
    numbered('cookie', 1),
  ),
  scrub(/; ?boundary="?([\w'()+./:=?-]{8,70})/, numbered('boundary', 1)),
  scrub(/--(?<![^\n]--)([\w'()+./:=?-]{8,70})\r?\n[Cc]ontent-/, numbered('boundary', 1)),

  // A span id has the label that either set gives it, so the order of the rules does not show.
  within(/trace.?id$|trace.?context$/i, scrub(new RegExp(`^${TRACE}\\b`), numbered('trace'))),
  within(/(?:span|trace).?id$/i, scrub(new RegExp(`^${SPAN}$`), numbered('id'))),
  scrub(
    new RegExp(String.raw`(?:race[_.-]?[iI][dD]"?[:=] ?"?|\b00-(?=[\da-f]{32}-[\da-f]{16}-))(${TRACE})\b`),
    numbered('trace', 1),
  ),
  scrub(new RegExp(String.raw`(?:pan[_.-]?[iI][dD]"?[:=] ?"?|\b00-[\da-f]{32}-)(${SPAN})\b`), numbered('id', 1)),

  scrub(/(?:[?&](?:X-(?:Amz|Goog)-(?:Signature|Security-Token)|[Ss]ignature|sig)|, ?Signature)=([\w%+/=~-]{16,})/, {
    as: 'signature',
    group: 1,
  }),
  scrub(/Credential=[^\s&",]{1,200}?(?:%2F|\/)(\d{8})(?:%2F|\/)/, { as: 'day', group: 1 }),
  scrub(/[?&]Expires=(\d{10})\b/, { as: 'timestamp s', group: 1 }),
];
