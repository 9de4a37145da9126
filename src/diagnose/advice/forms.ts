// Some values of one generator go in, and a pattern comes out that holds for all that it can make, and for little else.
// A few samples do not show every character or length, so it is chosen from a few usual forms.
import { escapeRegExp } from '../../platform/support/text.js';
import { isSigned, type Noise, NUMBER, type Sighting } from './noise.js';

/** Text as the source of a RegExp literal on one line. */
export function literal(text: string): string {
  return escapeRegExp(text)
    .replaceAll('/', '\\/')
    .replace(/\s*\n\s*/g, '\\s+')
    .replace(/[^ -~\p{L}]/gu, (char) =>
      char
        .split('')
        .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
        .join(''),
    );
}

/** The narrowest class that so many characters are unlikely to fit by chance. */
function classOf(values: readonly string[], isPadded: boolean): string {
  const all = values.join('');
  const fits = (pattern: RegExp, least: number): boolean => all.length >= least && pattern.test(all);
  if (fits(/^\d+$/, 20)) return '\\d';
  if (fits(/^[\da-f]+$/, 15)) return '[\\da-f]';
  if (fits(/^[\dA-F]+$/, 15)) return '[\\dA-F]';
  if (fits(/^[\da-z]+$/, 15)) return '[\\da-z]';
  if (fits(/^[\dA-Z]+$/, 15)) return '[\\dA-Z]';
  if (!/^[\w+/-]+$/.test(all)) return '[\\w+\\/=.-]';
  if (isPadded || /[+/]/.test(all)) return all.includes('-') ? '[\\w+\\/-]' : '[\\w+\\/]';
  // Base64 comes in groups of four, and a few samples may have neither of its two signs.
  return values.every(({ length }) => length % 4 === 0 && length >= 12) && !/[-_]/.test(all) ? '[\\w+\\/-]' : '[\\w-]';
}

/** `Math.random().toString(36)` and its kin lose zeros at their end, so now and then they are shorter. */
function lengthsOf(values: readonly string[], characters: string): string {
  const lengths = values.map(({ length }) => length);
  const [least, most] = [lengths.reduce((a, b) => Math.min(a, b)), lengths.reduce((a, b) => Math.max(a, b))];
  const isFromNumber = /^\[\\da-[fz]\]$|^\[\\dA-Z\]$|^\\d$/.test(characters);
  const isOfBytes = /a-f/.test(characters) && most >= 10 && most % 2 === 0;
  if (least === most && (!isFromNumber || isOfBytes || most >= 24)) return `{${most}}`;
  if (least === most && most <= 9) return `{${Math.max(1, most - 3)},${most}}`;
  if (most <= 8) return '{1,8}';
  return most <= 15 && least >= 8 ? '{6,16}' : `{${least >= 16 ? 12 : Math.min(least, 6)},}`;
}

/** Parts the values where all have the same separators. */
function partsOf(values: readonly string[], separator: RegExp, needsOneLength: boolean): string[][] | undefined {
  const split = values.map((value) => value.split(separator));
  const isAlike = (own: string[]): boolean =>
    own.length === split[0].length &&
    own.every((part, at) => (at % 2 ? part === split[0][at] : !needsOneLength || part.length === split[0][at].length));
  return split[0].length > 1 && split.every(isAlike) ? split[0].map((_, at) => split.map((own) => own[at])) : undefined;
}

function tokenForm(values: readonly string[], after: string): string {
  if (values.every((value) => value === values[0])) return literal(values[0]);
  const parts =
    partsOf(values, /([$:~.]+|=+$)/, false) ?? (values.length > 2 ? partsOf(values, /([-_])/, true) : undefined);
  if (parts) return parts.map((own, at) => tokenForm(own, parts[at + 1]?.[0] ?? after)).join('');
  const characters = classOf(values, /^==?(?!\w)/.test(after));
  return characters + lengthsOf(values, characters);
}

/** The source of a RegExp. */
export function formOf(sighting: Sighting, noise: Noise): string {
  const values = [...new Set(sighting.values.flat())];
  const hasMinus = values.some((value) => value[0] === '-');
  if (values.every((value) => NUMBER.test(value))) {
    const isSure =
      sighting.after !== undefined &&
      /^ ?\p{L}/u.test(sighting.after) &&
      !/offset|drift|skew|delta/i.test(sighting.name);
    const sign = hasMinus || (noise === 'measured' && !isSure && isSigned(sighting)) ? '-?' : '';
    if (noise !== 'measured') return `${sign}\\d+`;
    return `${sign}\\d+(?:\\.\\d+)?${values.some((value) => /\.\d{10}|e/.test(value)) ? '(?:e-\\d+)?' : ''}`;
  }
  if (noise === 'machine') return values.some((value) => /[\\/]/.test(value)) ? '[\\w.:\\/\\\\-]+' : '[\\w.-]+';
  const form = tokenForm(values, sighting.after ?? '');
  // These are what a bug puts in a token's place.
  return ['undefined', 'null'].some((word) => new RegExp(`^${form}$`).test(word)) ? `(?!undefined|null)${form}` : form;
}
