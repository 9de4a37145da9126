import { testGlobal } from '../../platform/support/globals.js';

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/g;
/** Noncharacters, which no real text starts with. */
const BIG = '\uFDD0\uFDEF';

/** Integers too long for a number become bigints, or two different ids could print alike. */
function parseExactly(text: string): unknown {
  const isBig = (token: string): boolean => /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token));
  const marked = text.replace(STRING_OR_NUMBER, (token) => (isBig(token) ? `"${BIG}${token}"` : token));
  return testGlobal().JSON.parse(marked, (_, value: unknown) =>
    typeof value === 'string' && value.startsWith(BIG) ? BigInt(value.slice(BIG.length)) : value,
  );
}

/** The object or array that a string holds as JSON, if it does. */
export function structureIn(value: string): object | undefined {
  if (!/^\s*[[{]/.test(value)) return undefined;
  const text = value.replace(/^\uFEFF/, '');
  try {
    const parsed = testGlobal().JSON.parse(text) as object;
    return /\d{16}/.test(value) && !value.includes(BIG) ? (parseExactly(text) as object) : parsed;
  } catch {
    return undefined;
  }
}

/** Why a text that is plainly meant as JSON is none. Any other text has no such fault. */
export function faultOfJson(text: string): string | undefined {
  if (/^\s*```\w*\s*[[{]/.test(text)) return 'it is in a Markdown fence';
  const outsideStrings = /^\s*(?:[[{]|\/[/*])/.test(text) ? text.replace(STRING_OR_NUMBER, '0') : '';
  if (!/[[{]\s*(?:0\s*[:,]|\/[/*])/.test(outsideStrings)) return undefined;
  if (/\/[/*]/.test(outsideStrings)) return 'it has a comment';
  if (/,\s*[\]}]/.test(outsideStrings)) return 'it has a trailing comma';
  return /^\s*\[?\s*\{\s*"/.test(text) ? 'it is cut short or not well formed' : undefined;
}
