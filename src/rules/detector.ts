/** What to put in place of a piece of text. */
export interface Label {
  /** As in `<name>`. */
  readonly name: string;
  readonly numbered?: boolean;
  /** Prints the name as it is, with no angle brackets. */
  readonly isLiteral?: boolean;
  /** The detector finds this text anywhere and in either case, so no second search is needed. */
  readonly isFoundAnywhere?: boolean;
  /** Gives way if another rule numbers the same text. */
  readonly isWeak?: boolean;
}

export type OnFind = (start: number, end: number, label: Label) => void;

/** Finds noise in text. */
export interface Detector {
  /** Shorter text is not searched. */
  readonly minLength: number;
  /** The source of a short RegExp that text must match to be worth searching. All clues are tried in one go. */
  readonly clue?: string;
  /** The RegExp that it looks for, if that is all it does. */
  readonly pattern?: RegExp;
  /** Whether it also searches the text with percent-encoding undone and colour codes taken out. */
  readonly seesThrough?: boolean;
  /** A quick test for text that is just one find, in which no other preset's detector could find more. */
  readonly whole?: (text: string) => Label | undefined;
  /** Reports what it finds from left to right. */
  find(text: string, report: OnFind): void;
}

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
