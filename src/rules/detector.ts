/** What to put in place of a piece of text. */
export interface Label {
  /** As in `<name>`. */
  readonly name: string;
  readonly numbered?: boolean;
  /** Prints the name as it is, with no angle brackets. */
  readonly isLiteral?: boolean;
  /** The detector finds this text anywhere and in either case, so no second search is needed. */
  readonly isFoundAnywhere?: boolean;
  /** Said of such a text, it spares making a copy in lower case. */
  readonly isLowerCase?: boolean;
  /** Gives way if another rule numbers the same text. */
  readonly isWeak?: boolean;
  /** Only the text after the last `_` or `-` varies. If another rule masks that, the prefix stays in sight. */
  readonly hasSteadyPrefix?: boolean;
}

export type OnFind = (start: number, end: number, label: Label) => void;

/** Finds noise in text. */
export interface Detector {
  /** Shorter text is not searched. */
  readonly minLength: number;
  /** Text is worth searching only if one of the first characters stands before one of the second, or before any. */
  readonly clue?: readonly [firsts: string, seconds?: string];
  /** It finds nothing in a text that this does not match. */
  readonly pattern?: RegExp;
  /** Whether it also searches the text with percent-encoding undone and colour codes taken out. */
  readonly searchesDecoded?: boolean;
  /** A quick test for text that is just one find, in which no other preset's detector could find more. */
  readonly whole?: (text: string) => Label | undefined;
  /** Reports what it finds from left to right. */
  find(text: string, report: OnFind): void;
}

export const DIGITS = '0123456789';

/** Calls back for each match of a global pattern that cannot match the empty string. */
export function eachMatch(pattern: RegExp, text: string, found: (match: RegExpExecArray) => void): void {
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match !== null; match = pattern.exec(text)) found(match);
}

/** A detector that reports only some of another's finds, each with the label that `choose` gives. */
export function narrowed(detector: Detector, choose: (found: string, label: Label) => Label | undefined): Detector {
  return {
    ...detector,
    whole:
      detector.whole &&
      ((text) => {
        const label = detector.whole!(text);
        return label && choose(text, label);
      }),
    find: (text, report) =>
      detector.find(text, (start, end, label) => {
        const chosen = choose(text.slice(start, end), label);
        if (chosen) report(start, end, chosen);
      }),
  };
}

export function findsAny(detector: Detector, text: string): boolean {
  let isFound = false;
  detector.find(text, () => (isFound = true));
  return isFound;
}
