// Small pieces of text for a person at a terminal.
import { relative } from 'node:path';
import picocolors from 'picocolors';

export type Colours = ReturnType<typeof picocolors.createColors>;

/** A pipe gets no colour, whatever the environment says. */
export function coloursFor(stream: NodeJS.WriteStream): Colours {
  return picocolors.createColors(stream.isTTY === true && stream.hasColors());
}

/** `toLocaleString` takes longer to start than a small `diff` takes to compare. */
export const withCommas = (count: number): string => String(count).replace(/\B(?=(?:\d{3})+$)/g, ',');

export function plural(count: number, word: string): string {
  return `${withCommas(count)} ${word}${count === 1 ? '' : 's'}`;
}

// eslint-disable-next-line no-control-regex
const STEERING = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

/** Spells out the characters that would steer a terminal, or turn the direction of writing. */
export function visible(text: string): string {
  return text.replace(STEERING, (char) => {
    const code = char.charCodeAt(0).toString(16).padStart(2, '0');
    return code.length > 2 ? `\\u${code}` : `\\x${code}`;
  });
}

/** Words as a user would type them into a shell. */
export function commandLine(words: readonly string[]): string {
  return words.map((word) => (/^[\w,=:@./+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`)).join(' ');
}

/** A path as reports show it: from where the command was run, with forward slashes. */
export function shownPath(file: string): string {
  const path = relative(process.cwd(), file) || '.';
  return process.platform === 'win32' ? path.replaceAll('\\', '/') : path;
}
