import type { RankedRule } from '../match/ranked.js';
import type { Settings } from '../match/settings.js';
import type { Label } from '../../rules/detector.js';
import { quoteRule } from '../../rules/rule.js';
import { sieveError, summaryOf } from '../../platform/support/errors.js';
import { listOf } from '../../platform/support/lists.js';
import { type Exemption, type Node, type Placeholder, Span, Text } from '../tree/nodes.js';
import { asString, type Placeholders } from '../tree/placeholders.js';
import { settleSpans } from '../tree/spans.js';
import { decode, type Decoded } from '../../platform/support/decoded.js';

const SHORTEST_WHOLE = 24;
const SHORTEST_ENCODED = '%2Ftmp'.length;
const NO_SPANS: readonly Span[] = [];

function isWhole(spans: readonly Span[] | undefined, text: string): boolean {
  return spans !== undefined && spans.length === 1 && spans[0].end - spans[0].start === text.length;
}

function underKeep(keptAt: number, exempts: Exemption | undefined): Exemption {
  return (author) => author.rank < keptAt || (exempts?.(author) ?? false);
}

function exemptionOf({ exempts }: Settings, keptAt: number): Exemption | undefined {
  return keptAt === 0 ? exempts : underKeep(keptAt, exempts);
}

/** A find whose prefix is steady. It waits for the other rules, one of which may mask just what varies. */
interface Waiting {
  readonly range: readonly [number, number];
  readonly found: string;
  readonly label: Label;
  readonly rule: RankedRule;
}

/** Runs the scrubbers over text. Each sees the original, so no placeholder is scanned again. */
export class Scanner {
  private text = '';
  private rule: RankedRule | undefined = undefined;
  private decoded: Decoded | undefined = undefined;
  private spans: Span[] | undefined = undefined;
  private waiting: Waiting[] | undefined = undefined;
  private readonly report = this.addSpan.bind(this);

  constructor(
    private readonly placeholders: Placeholders,
    private readonly onMatch?: (rule: RankedRule) => void,
  ) {}

  /** A text after the `replaceText` rules from one rank on. */
  rewritten(text: string, { textRewrites, mayRewrite }: Settings, keptAt: number, onChange = this.onMatch): string {
    if (textRewrites.length === 0 || keptAt === Infinity || !mayRewrite(text)) return text;
    for (const rule of textRewrites) {
      const before = text;
      try {
        if (rule.rank >= keptAt) text = rule.action.rewrite(text);
      } catch (error) {
        throw sieveError(
          `the callback of ${quoteRule(rule.data)} threw: ${summaryOf(error)}\nMake it handle every match.`,
          error,
        );
      }
      if (text !== before) onChange?.(rule);
    }
    return text;
  }

  /**
   * A string value or key. It comes back as the plain string, unless a rule changes it or is exempted from it.
   * @param guess a preset's claim on all of it by its name. Then it has been rewritten already.
   */
  string(given: string, settings: Settings, keptAt: number, guess?: Span): Node {
    const text = this.rewritten(given, settings, guess ? Infinity : keptAt);
    if (guess === undefined && text.length >= SHORTEST_WHOLE) {
      for (let at = 0; at < settings.wholeTextScrubbers.length; at++) {
        const rule = settings.wholeTextScrubbers[at];
        const label = rule.rank < keptAt ? undefined : rule.action.detector.whole!(text);
        if (label) return asString(this.placeholderFor(label, text, rule));
      }
    }
    const spans = this.find(text, settings, keptAt, guess);
    if (isWhole(spans, text)) return asString(spans![0].placeholder);
    const exempts = exemptionOf(settings, keptAt);
    return spans || exempts || text !== given ? new Text(text, spans ?? NO_SPANS, 'quoted', exempts) : text;
  }

  /** Text that is printed as it is, with no quotes. */
  printed(given: string, settings: Settings, keptAt: number, form: Text['form'] = 'plain'): Node {
    const text = this.rewritten(given, settings, keptAt);
    return new Text(text, this.find(text, settings, keptAt) ?? NO_SPANS, form, exemptionOf(settings, keptAt));
  }

  private find(text: string, settings: Settings, keptAt: number, guess?: Span): Span[] | undefined {
    this.spans = guess && [guess];
    this.decoded = this.waiting = undefined;
    this.search(text, settings.scrubbersFor(text), keptAt, guess === undefined);
    if (settings.decodingScrubbers.length > 0 && text.length >= SHORTEST_ENCODED && (this.decoded = decode(text)))
      this.search(this.decoded.text, settings.decodingScrubbers, keptAt, false);
    this.addWaiting(text);
    return this.spans && settleSpans(this.spans);
  }

  private addWaiting(text: string): void {
    if (this.waiting === undefined) return;
    const masked = this.spans && new Uint8Array(text.length);
    for (const { start, end } of this.spans ?? NO_SPANS) masked!.fill(1, start, end);
    for (const { range, found, label, rule } of this.waiting) {
      const [start, end] = range;
      const varying = found.length - 1 - Math.max(found.lastIndexOf('_'), found.lastIndexOf('-'));
      if (masked === undefined || masked.subarray(end - varying, end).includes(0))
        (this.spans ??= []).push(new Span(start, end, this.placeholderFor(label, found, rule), rule.rank));
    }
  }

  private search(text: string, scrubbers: Settings['scrubbers'], keptAt: number, mayStop: boolean): void {
    this.text = text;
    for (let at = 0; at < scrubbers.length && scrubbers[at].rank >= keptAt; at++) {
      const { detector } = (this.rule = scrubbers[at]).action;
      if (text.length < detector.minLength) continue;
      detector.find(text, this.report);
      // No earlier rule can beat a match of the whole text.
      if (mayStop && isWhole(this.spans, text)) return;
    }
  }

  private placeholderFor(label: Label, found: string, rule: RankedRule): Placeholder {
    this.onMatch?.(rule);
    return this.placeholders.get(label, found, rule, false, rule.level === 'top');
  }

  private addSpan(start: number, end: number, label: Label): void {
    const rule = this.rule!;
    const found = label.numbered ? this.text.slice(start, end) : '';
    if (this.decoded) [start, end] = this.decoded.rangeOf(start, end);
    if (label.hasSteadyPrefix) return void (this.waiting ??= []).push({ range: [start, end], found, label, rule });
    const span = new Span(start, end, this.placeholderFor(label, found, rule), rule.rank);
    if (this.spans) this.spans.push(span);
    else this.spans = listOf(span);
  }
}
