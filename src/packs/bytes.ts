import { ofType, replace, type Rule } from '../core.js';

const ROW = 32;

/** In groups of four bytes, which also keeps the hex from being taken for an id. */
function asHex(value: Uint8Array | ArrayBuffer): string {
  const all = ArrayBuffer.isView(value) ? value : new Uint8Array(value);
  const rows: string[] = [];
  for (let start = 0; start < all.length; start += ROW) {
    const digits = Array.from(all.subarray(start, start + ROW), (byte) => byte.toString(16).padStart(2, '0'));
    rows.push(digits.join('').replace(/.{8}(?=.)/g, '$& '));
  }
  const hex = rows.length > 1 ? `:\n${rows.join('\n')}` : rows.map((row) => `: ${row}`).join('');
  return `<${all.length} ${all.length === 1 ? 'byte' : 'bytes'}${hex}>`;
}

export const bytes = (): Rule => replace(ofType(Uint8Array, ArrayBuffer), ({ value }) => asHex(value as Uint8Array));
