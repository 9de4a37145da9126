/** Splits a name in any case style into lower-case words: `userIDs` gives `user`, `ids`. */
export function wordsOf(name: string): string[] {
  const spaced = name.replace(/([a-z\d])(?=[A-Z])|([A-Z])(?=[A-Z](?!s\b)[a-z])/g, '$1$2 ');
  return spaced.toLowerCase().match(/[a-z\d]+/g) ?? [];
}

/** Makes text safe to embed in a pattern. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** Orders by UTF-16 code unit, which no locale changes. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

/** A private copy of a user's RegExp, free of `lastIndex` state and of the `g` and `y` flags. */
export function copyRegExp(pattern: RegExp, extraFlags = ''): RegExp {
  return new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, '') + extraFlags);
}

/** What a sticky RegExp matches at a position, or a global one from there on. */
export function execAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Where that match ends, or -1. It makes no array. */
export function endOfMatch(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}
