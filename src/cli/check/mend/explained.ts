// A stored snapshot may fail for its noise and for a real bug at once. It is recorded again only if the new text is the
// stored one with nothing changed but what the new rules cover.
import { quote } from '../../../platform/support/describe.js';
import { cached } from '../../../platform/support/shared.js';
import { escapeRegExp } from '../../../platform/support/text.js';

/** A line, with the lines that are indented below it. */
interface Line {
  readonly text: string;
  readonly below: Line[];
}

const PLACEHOLDER = /<([^<>\n]+?)( \d+)?>|\0/g;

function linesOf(text: string): Line {
  const root: Line = { text: '', below: [] };
  const open = [{ line: root, margin: -1 }];
  for (const whole of text.split(/\r?\n/)) {
    const margin = whole.search(/\S/);
    // A branch that has lost its members closes on its first line.
    if (margin < 0 || /^\s*[\]}],?$/.test(whole)) continue;
    while (open.at(-1)!.margin >= margin) open.pop();
    const line = {
      text: whole
        .trim()
        .replace(/,$/, '')
        .replace(/(?<=\{)\}$|(?<=\[)\]$/, ''),
      below: [],
    };
    // To a selector, a mock's calls and results are items, and have no name.
    if (open.at(-1)!.line.text.includes('[MockFunction')) line.text = line.text.replace(/^"(calls|results)"/, '$1');
    open.at(-1)!.line.below.push(line);
    open.push({ line, margin });
  }
  return root;
}

/** The last name in each selector of some rules. One that ends in none gives `''`. */
function namesOf(maker: string, codes: readonly string[]): string[] {
  const selectors = codes
    .filter((code) => code.startsWith(`${maker}(`))
    .flatMap((code) => code.match(/'(?:[^'\\]|\\.)*'/g) ?? []);
  return selectors.map((selector) => /([^'."[\]*$]*)"?\]?'$/.exec(selector)![1]);
}

function nameOf({ text }: Line): string {
  return /^"(.*?)": |^([\w:-]+)=/.exec(text)?.slice(1).join('') ?? '';
}

/** What the stored snapshot has for each numbered placeholder, and the other way round. */
type Links = Map<string, string>;

/** Whether a placeholder and a stored value have each met only the other. If not, a link was broken or is new. */
function link(links: Links, placeholder: string, value: string): boolean {
  // A short value, such as a counter's, may stand under two labels by chance.
  const key = `${value.length < 8 ? placeholder.replace(/ \d+>$/, '') : ''}\0${value}`;
  return cached(links, placeholder, () => value) === value && cached(links, key, () => placeholder) === placeholder;
}

class Explainer {
  private readonly omitted: string[];
  private readonly unordered: string[];

  constructor(
    private readonly before: string,
    private readonly codes: readonly string[],
    private readonly isRenumbered: boolean,
  ) {
    this.omitted = namesOf('omit', codes).filter(Boolean);
    this.unordered = namesOf('unordered', codes);
  }

  matches(now: Line, stored: Line, links: Links): boolean {
    const found = this.textsMatch(now.text, stored.text, links);
    if (found === undefined) return false;
    // A mask may stand for a whole branch.
    if (found > 0 && now.below.length === 0 && /[[{]$/.test(stored.text) && !/[[{]$/.test(now.text)) return true;
    const [wanted, left] = [now, stored].map(({ below }) =>
      below.filter((line) => !this.omitted.includes(nameOf(line))),
    );
    // Keys and Sets sort by what prints, and that has changed.
    const isInAnyOrder =
      this.unordered.includes(nameOf(now)) ||
      /(?:Set|Map) \{$/.test(now.text) ||
      wanted.some((line) => nameOf(line).includes('<'));
    if (wanted.length !== left.length) return false;
    return isInAnyOrder
      ? wanted.every((line) => this.take(line, left, links))
      : wanted.every((line, at) => this.matches(line, left[at], links));
  }

  /** Takes the first stored line that matches out of a list. */
  private take(line: Line, left: Line[], links: Links): boolean {
    const at = left.findIndex((stored) => this.matches(line, stored, new Map(links)));
    return at >= 0 && this.matches(line, left.splice(at, 1)[0], links);
  }

  private isNew(label: string): boolean {
    return (
      !new RegExp(`<${escapeRegExp(label)}[ >]`).test(this.before) ||
      this.codes.some((code) => code.includes(quote(label)))
    );
  }

  /** How many new placeholders the line has, or `undefined` if the stored line is another. */
  private textsMatch(now: string, stored: string, links: Links): number | undefined {
    if (now === stored) return 0;
    if (this.codes.some((code) => code.startsWith('round(')) && isRounded(now, stored)) return 0;
    const names: (string | undefined)[] = [];
    let [source, from] = ['', 0];
    for (const { 0: whole, 1: label, 2: number, index } of now.matchAll(PLACEHOLDER)) {
      const isOpen = label === undefined || this.isNew(label);
      const asBefore = this.isRenumbered ? `<${escapeRegExp(label ?? '')}(?: \\d+)?>` : escapeRegExp(whole);
      source += escapeRegExp(now.slice(from, index)) + (isOpen ? '(.+?)' : asBefore);
      if (isOpen) names.push(number && whole);
      from = index + whole.length;
    }
    const match = new RegExp(`^${source}${escapeRegExp(now.slice(from))}$`).exec(stored);
    return match && names.every((name, at) => !name || link(links, name, match[at + 1])) ? names.length : undefined;
  }
}

/** Whether two lines differ only in digits that the first has lost. */
function isRounded(now: string, stored: string): boolean {
  const [a, b] = [now, stored].map((text) => text.split(/(-?\d+(?:\.\d+)?(?:e-\d+)?)/));
  const isClose = (part: string, at: number): boolean =>
    Number(Number(b[at]).toFixed(part.split('.')[1]?.length ?? 0)) === Number(part);
  return a.length === b.length && a.every((part, at) => part === b[at] || (at % 2 === 1 && isClose(part, at)));
}

/** What is known of one assertion that is to be recorded again. */
export interface Rerecording {
  readonly stored: string;
  /** What it printed in each run before the edit. */
  readonly before: readonly string[];
  readonly after: string;
  /** The rules that were added. */
  readonly codes: readonly string[];
  /** Values that were masked, and now print. */
  readonly revealed: readonly string[];
}

export function isExplained({ stored, before, after, codes, revealed }: Rerecording): boolean {
  if (before.some((text) => text.trim() === stored.trim())) return true;
  const now = revealed.reduce((text, value) => text.replaceAll(value, '\0'), after);
  return new Explainer(before[0], codes, revealed.length > 0).matches(linesOf(now), linesOf(stored), new Map());
}
