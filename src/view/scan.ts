import type { Stamp } from '../rules/detector.js';
import { type Node, type Shield, type Span, textNode } from '../tree/nodes.js';
import { asString, type Placeholders } from '../tree/placeholders.js';
import { settleSpans } from '../tree/spans.js';
import type { Ambience } from './ambience.js';
import type { Entry } from './entry.js';

const NO_SPANS: readonly Span[] = [];

function isWhole(spans: readonly Span[] | undefined, text: string): boolean {
  return spans !== undefined && spans.length === 1 && spans[0].end - spans[0].start === text.length;
}

function shieldOf({ shield }: Ambience, floor: number): Shield | undefined {
  return floor === 0 ? shield : (author) => author.rank < floor || (shield?.(author) ?? false);
}

/** Runs the scrubbers over text. Each sees the original, so no placeholder is scanned again. */
export class Scanner {
  private text = '';
  private entry: Entry | undefined;
  private spans: Span[] | undefined;

  constructor(
    private readonly placeholders: Placeholders,
    private readonly onMatch?: (entry: Entry) => void,
  ) {}

  /** A string value or key. It stands for itself if nothing touches or shields it. */
  string(text: string, ambience: Ambience, floor: number, guess?: Span): Node {
    const spans = this.find(text, ambience, floor, guess);
    if (isWhole(spans, text)) return asString(spans![0].placeholder);
    const shield = shieldOf(ambience, floor);
    return spans || shield ? textNode(text, spans ?? NO_SPANS, true, shield) : text;
  }

  /** Text that is printed as it is, with no quotes. */
  printed(text: string, ambience: Ambience, floor: number): Node {
    return textNode(text, this.find(text, ambience, floor) ?? NO_SPANS, false, shieldOf(ambience, floor));
  }

  private find(text: string, { scrubbers, clues }: Ambience, floor: number, guess?: Span): Span[] | undefined {
    this.text = text;
    this.spans = guess && [guess];
    let hasClue: boolean | undefined;
    for (const entry of scrubbers) {
      if (entry.rank < floor) break;
      const { detector } = entry.action;
      if (text.length < detector.minLength) continue;
      if (detector.clue !== undefined && !(hasClue ??= clues.test(text))) continue;
      this.entry = entry;
      detector.find(text, this.report);
      // No earlier rule can beat a match of the whole text.
      if (!guess && isWhole(this.spans, text)) break;
    }
    return this.spans && settleSpans(this.spans);
  }

  private readonly report = (start: number, end: number, stamp: Stamp): void => {
    const entry = this.entry!;
    const value = stamp.numbered ? this.text.slice(start, end) : '';
    const span = {
      start,
      end,
      placeholder: this.placeholders.get(stamp, value, entry, false, entry.level === 'top'),
      rank: entry.rank,
    };
    if (this.spans) this.spans.push(span);
    else this.spans = [span];
    this.onMatch?.(entry);
  };
}
