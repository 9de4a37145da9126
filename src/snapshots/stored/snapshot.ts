// Snapshots at rest, wherever a runner keeps them. A file's text goes in, and its snapshots come out with their spans.
// Files are parsed, and never run.

export interface Snapshot {
  /** Tells it from the others of its file. */
  readonly key: string;
  /** The name of its test, as the file has it. */
  readonly test: string;
  /** What the runner compares, without what it puts around that. Its lines end in `\n`. */
  readonly text: string;
  /** The file's line for the text's first line. */
  readonly line: number;
  /** The span that stores it: a statement, an argument, or all of the file. */
  readonly start: number;
  readonly end: number;
}

/** Its message names the cause, and goes after the file's name. */
export class Unreadable extends Error {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

/** Gives the line of each position in a text, counted from 1. It is quickest if the positions rise. */
export function lineCounter(text: string): (position: number) => number {
  let [line, lineEnd, lineStart] = [1, text.indexOf('\n'), 0];
  return (position) => {
    while (position < lineStart) {
      lineEnd = lineStart - 1;
      lineStart = lineEnd === 0 ? 0 : text.lastIndexOf('\n', lineEnd - 1) + 1;
      line--;
    }
    while (lineEnd >= 0 && lineEnd < position) {
      lineStart = lineEnd + 1;
      lineEnd = text.indexOf('\n', lineStart);
      line++;
    }
    return line;
  };
}

function conflictsIn(text: string): RegExpExecArray[] {
  const isConflict = text.includes('<<<<<<< ') && /^={7}\r?$/m.test(text) && /^>{7} /m.test(text);
  return isConflict ? [...text.matchAll(/^<{7} /gm)] : [];
}

/** Throws if a merge has left its markers in one version of a file. Those that both versions have are a snapshot's text. */
export function refuseConflict(text: string, other: string): void {
  const own = conflictsIn(text);
  if (own.length > conflictsIn(other).length)
    throw new Unreadable('it has conflict markers. Finish the merge first', lineCounter(text)(own[0].index));
}

/** Gives a text the line ends that a file has. */
export function withLineEndsOf(file: string, text: string): string {
  return /^[^\n]*\r\n/.test(file) ? text.replace(/\r?\n/g, '\r\n') : text.replaceAll('\r\n', '\n');
}

/** Text as it goes between backticks. */
export function inBackticks(text: string): string {
  return `\`${text.replace(/`|\\|\$\{/g, '\\$&')}\``;
}
