import type { LetterparserNode } from 'letterparser';
import { mask, ofType, replace, type Rule, within } from '../core.js';
import { mimeParser } from '../platform/host/libraries/index.js';

const HEADER = /^[!-9;-~]{1,100}:/;
/** How a part was encoded depends on what it holds. */
const OF_THE_ENCODING = ['Content-Transfer-Encoding', 'Mime-Version'];

/** Plain data that prints under a name. */
const MAIL = { constructor: function Mail(): void {} };

/** The bytes of a Buffer, or of what `presets.bytes` has made of one. */
function bytesIn(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  if (typeof value !== 'string' || !/^<\d+ bytes:\n/.test(value)) return undefined;
  return Uint8Array.from(value.slice(value.indexOf('\n')).match(/[\da-f]{2}/g) ?? [], (byte) => parseInt(byte, 16));
}

/** One character for each byte. */
function binaryOf(bytes: Uint8Array): string {
  return bytes.reduce((text, byte) => text + String.fromCharCode(byte), '');
}

function textOf(value: unknown): string {
  const bytes = bytesIn(value);
  if (bytes === undefined) return typeof value === 'string' ? value : '';
  return HEADER.test(binaryOf(bytes.subarray(0, 101))) ? new TextDecoder().decode(bytes) : '';
}

/** The parser passes over what is no header, so a message with such a line counts as text. */
function hasMailHeaders(text: string): boolean {
  const end = HEADER.test(text) ? text.search(/\n\r?\n/) : -1;
  const lines = end < 0 ? [] : text.slice(0, end).split('\n');
  const has = (name: RegExp): boolean => lines.some((line) => name.test(line));
  return (
    has(/^(?:from|to):/i) &&
    has(/^(?:mime-version|message-id):/i) &&
    lines.every((line) => HEADER.test(line) || /^[ \t]/.test(line))
  );
}

function parsed(value: unknown): LetterparserNode | undefined {
  const text = textOf(value);
  if (!hasMailHeaders(text)) return undefined;
  const { parse } = mimeParser();
  try {
    return parse(text);
  } catch {
    return undefined;
  }
}

// With `Symbol.hasInstance`, `ofType` selects by shape, and more quickly than a predicate.
class RawMail {
  static [Symbol.hasInstance](value: unknown): boolean {
    return parsed(value) !== undefined;
  }
}

class Mail {
  static [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === MAIL;
  }
}

/** CRC-32, which needs no module of Node's. */
function digestOf(bytes: Uint8Array): string {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (0xedb88320 & -(crc & 1));
  }
  return `crc32:${(~crc >>> 0).toString(16).padStart(8, '0')}`;
}

function headersOf({ headers }: LetterparserNode): object {
  const unfolded = (text: string): string => text.replaceAll('\n', ' ').replace(/; ?boundary=(?:"[^"]*"|[^;\s]*)/i, '');
  const shown = Object.entries(headers).filter(([name]) => !OF_THE_ENCODING.includes(name));
  return Object.fromEntries(shown.map(([name, text]) => [name.toLowerCase(), unfolded(text ?? '')]));
}

/** No byte is this character. */
const MARK = '\u0100';

/** A whole message with one character for each byte, and one of its parts. */
interface Undecoded {
  readonly text: string;
  readonly node: LetterparserNode;
}

/**
 * The parser gives a text part as text only, in which a BOM and bad bytes are lost. So the message is parsed once more,
 * byte for byte, and with each part's encoding kept from the parser.
 */
function undecoded(value: unknown): Undecoded {
  const binary = binaryOf(bytesIn(value) ?? new TextEncoder().encode(value as string));
  const text = binary.replace(/^(?=content-transfer-encoding:)/gim, MARK);
  return { text, node: mimeParser().parse(text) };
}

/** A part's body as it stands in the message. The parser drops every carriage return. */
function bodyOf({ text, node }: Undecoded): string {
  const body = node.body as string;
  const start = text.replaceAll('\r', '').indexOf(`\n\n${body}`) + 2;
  const positionOf = (count: number): number => {
    let at = 0;
    for (let seen = 0; seen < count; at++) if (text[at] !== '\r') seen++;
    return at;
  };
  return text.slice(positionOf(start), positionOf(start + body.length)).replaceAll(MARK, '');
}

function bytesOf({ headers }: LetterparserNode, raw: Undecoded): Uint8Array {
  const [encoding = '', text] = [headers['Content-Transfer-Encoding'], bodyOf(raw)];
  if (!/^(?:base64|quoted-printable)$/i.test(encoding)) return Uint8Array.from(text, (char) => char.charCodeAt(0));
  const head = `Content-Type: application/octet-stream\nContent-Transfer-Encoding: ${encoding}`;
  return mimeParser().parse(`${head}\n\n${text}`).body as Uint8Array;
}

/** Where the bytes are not of their charset, those outside ASCII are spelled out. */
function decoded(bytes: Uint8Array, charset: string | undefined): string {
  try {
    return new TextDecoder(charset, { fatal: true }).decode(bytes);
  } catch {
    return binaryOf(bytes).replace(/[\x80-\xff]/g, (char) => `\\x${char.charCodeAt(0).toString(16)}`);
  }
}

/** @param raw gives the same part undecoded. Few parts need that. */
function partOf(node: LetterparserNode, raw: () => Undecoded): object {
  const { body, contentType } = node;
  const headers = headersOf(node);
  if (typeof body !== 'string' && !ArrayBuffer.isView(body)) {
    const rawPart = (at: number): Undecoded => {
      const outer = raw();
      return { ...outer, node: [outer.node.body].flat()[at] as LetterparserNode };
    };
    return { headers, parts: [body].flat().map((part, at) => partOf(part, () => rawPart(at))) };
  }
  const isText =
    contentType.type.startsWith('text/') && !/^attachment/i.test(node.headers['Content-Disposition'] ?? '');
  if (typeof body === 'string' && isText) {
    const text = body.includes('\ufffd') ? decoded(bytesOf(node, raw()), contentType.encoding) : body;
    return { headers, text: text.replaceAll('\r\n', '\n') };
  }
  const bytes = typeof body === 'string' ? bytesOf(node, raw()) : body;
  return { headers, size: bytes.length, digest: digestOf(bytes) };
}

function mailOf(value: unknown): object {
  let raw: Undecoded | undefined;
  return Object.assign(
    Object.create(MAIL) as object,
    partOf(parsed(value)!, () => (raw ??= undecoded(value))),
  );
}

export const mail = (): Rule => [
  replace(ofType(RawMail), ({ value }) => mailOf(value)),
  within(ofType(Mail), mask('headers.message-id', { as: 'message id', numbered: true })),
];
