import type { Label } from '../../rules/detector.js';
import { cached } from '../../platform/support/shared.js';
import { type Author, MaskedString, Placeholder, resolve, type Text } from './nodes.js';

/** A numbered string this long is unlikely to stand anywhere by chance. */
export const SEARCHED_LENGTH = 8;

/** Above every rank: what a user masked by name keeps its label. */
const FIRM = 1e9;

/** Where placeholders are counted, one of these that stands only once gets no number. */
const IDS = ['uuid', 'id'];

interface Series {
  readonly byValue: Map<unknown, Placeholder>;
  readonly label: string;
  /** The text before the number, and the text without one. */
  readonly head: string;
  readonly plain: string;
  foldsCase: boolean;
  count: number;
}

function newSeries(label: string): Series {
  return { byValue: new Map(), label, head: `<${label} `, plain: `<${label} >`, foldsCase: false, count: 0 };
}

/** These never change, so they last as long as their rule. */
const unnumberedByAuthor = new WeakMap<Author, Map<string, Placeholder>>();

function unnumbered({ name: label, isLiteral }: Label, author: Author): Placeholder {
  const known = unnumberedByAuthor.get(author)?.get(label);
  if (known) return known;
  const created = new Placeholder(label, false, isLiteral ? label : `<${label}>`, author, 0);
  cached(unnumberedByAuthor, author, () => new Map()).set(label, created);
  return created;
}

/** The node for a string that is masked whole. */
export function asString(placeholder: Placeholder): Text {
  return (placeholder.asString ??= new MaskedString(placeholder));
}

/** A placeholder as the snapshot has it. One that was never written gets no number by this. */
export function spellForMessage({ label, numbered, number, plain }: Placeholder): string {
  if (!numbered) return plain;
  return number === 0 ? `<${label}>` : `<${label} ${number}>`;
}

/** The placeholders of one snapshot, and their numbers. */
export class Placeholders {
  /** Numbered strings to look for elsewhere, each with its strongest claim. */
  private readonly searched = new Map<string, Placeholder>();
  private readonly series = new Map<string, Series>();

  /** The last of each that was asked for. Rows ask for the same again and again. */
  private lastPlain: Placeholder | undefined = undefined;
  private lastSeries: Series | undefined = undefined;

  readonly write = this.textOf.bind(this);

  get hasNumbered(): boolean {
    return this.series.size > 0;
  }

  /**
   * @param isFirm whether a user's `mask` chose it, rather than a search of text
   * @param isEverywhere whether its rule holds for the whole snapshot
   */
  get(given: Label, value: unknown, author: Author, isFirm: boolean, isEverywhere: boolean): Placeholder {
    const label = given.name;
    if (!given.numbered) {
      const last = this.lastPlain;
      return last?.author === author && last.label === label ? last : (this.lastPlain = unnumbered(given, author));
    }
    const series = this.seriesOf(label);
    if (given.isFoundAnywhere) series.foldsCase = true;
    const key = given.isFoundAnywhere && !given.isLowerCase ? (value as string).toLowerCase() : value;
    const priority = given.isWeak ? -1 : author.rank + (isFirm ? FIRM : 0);
    let placeholder = series.byValue.get(key);
    if (placeholder === undefined)
      series.byValue.set(key, (placeholder = new Placeholder(label, true, series.plain, author, priority)));
    else if (priority > placeholder.priority) placeholder.priority = priority;
    if (isFirm || author.data?.origin) placeholder.isAskedFor = true;
    if (typeof value === 'string' && value.length >= SEARCHED_LENGTH && !(given.isFoundAnywhere && isEverywhere)) {
      const rival = this.searched.get(value);
      if (rival === undefined || rival.priority < placeholder.priority) this.searched.set(value, placeholder);
    }
    return placeholder;
  }

  /** Gives each long numbered string one placeholder, and returns those that may stand elsewhere too. */
  unify(): ReadonlyMap<string, Placeholder> {
    if (this.series.size < 2) return this.searched;
    for (const [value, strongest] of this.searched) {
      for (const [label, { byValue, foldsCase }] of this.series) {
        if (label === strongest.label) continue;
        const other = byValue.get(value) ?? (foldsCase ? byValue.get(value.toLowerCase()) : undefined);
        if (other?.number === 0 && other.priority < Math.min(strongest.priority, FIRM))
          other.alias = resolve(strongest);
      }
    }
    return this.searched;
  }

  /** Numbers count per label, in the order that they are asked for. */
  private textOf(placeholder: Placeholder): string {
    if (!placeholder.numbered) return placeholder.plain;
    if (placeholder.text !== undefined) return placeholder.text;
    if (placeholder.count === 1 && !placeholder.isAskedFor && IDS.includes(placeholder.label))
      return `<${placeholder.label}>`;
    const series = this.seriesOf(placeholder.label);
    return (placeholder.text = `${series.head}${(placeholder.number = ++series.count)}>`);
  }

  private seriesOf(label: string): Series {
    return this.lastSeries?.label === label
      ? this.lastSeries
      : (this.lastSeries = cached(this.series, label, newSeries));
  }
}
