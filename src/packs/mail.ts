import type { LetterparserNode } from 'letterparser';
import { mask, ofType, replace, type Rule, within } from '../core.js';
import { mimeParser } from '../platform/host/libraries/index.js';

const HEADER = /^[!-9;-~]{1,100}:/;
/** How a part was encoded depends on what it holds. */
const OF_THE_ENCODING = ['Content-Transfer-Encoding', 'Mime-Version'];

/** Plain data that prints under a name. */
const MAIL = { constructor: function Mail(): void {} };

/** Text, a Buffer, or what `presets.bytes` has made of one. */
function textOf(value: unknown): string {
  if (ArrayBuffer.isView(value)) {
    const bytes = value as Uint8Array;
    return HEADER.test(
      String.fromCharCode(...new Uint8Array(bytes.buffer, bytes.byteOffset, Math.min(101, bytes.byteLength))),
    )
      ? new TextDecoder().decode(bytes)
      : '';
  }
  if (typeof value !== 'string' || !/^<\d+ bytes:\n/.test(value)) return typeof value === 'string' ? value : '';
  return textOf(
    Uint8Array.from(value.slice(value.indexOf('\n')).match(/[\da-f]{2}/g) ?? [], (byte) => parseInt(byte, 16)),
  );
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

function partOf(node: LetterparserNode): object {
  const { body, contentType } = node;
  const headers = headersOf(node);
  if (Array.isArray(body)) return { headers, parts: body.map(partOf) };
  if (typeof body !== 'string' && !ArrayBuffer.isView(body)) return { headers, parts: [partOf(body)] };
  const isText =
    contentType.type.startsWith('text/') && !/^attachment/i.test(node.headers['Content-Disposition'] ?? '');
  if (typeof body === 'string' && isText) return { headers, text: body.replaceAll('\r\n', '\n') };
  const bytes = typeof body === 'string' ? new TextEncoder().encode(body) : body;
  return { headers, size: bytes.length, digest: digestOf(bytes) };
}

export const mail = (): Rule => [
  replace(ofType(RawMail), ({ value }) => Object.assign(Object.create(MAIL) as object, partOf(parsed(value)!))),
  within(ofType(Mail), mask('headers.message-id', { as: 'message id', numbered: true })),
];
