// Numbered placeholders say only which ids are equal. This tells a renumbering from a changed link, and numbers a text anew.
import { cached } from '../../platform/support/shared.js';

const NUMBERED = /<([^<>\n"=]{1,60}?) (\d{1,12})>/g;
/** Under `exact`, one of these that stands only once has no number. */
const LONE = /<(uuid|id)>/g;
const ANY_ID = /<[^<>\n]{1,60}(?:\d|id)>|<id>/g;
const isOwnLabel = (label: string): boolean => label === 'uuid' || label === 'id';
/** A number that no snapshot has. It is for an id without one, and for an old one that has no counterpart. */
const MADE_UP = / 0\d+>$/;

function labelOf(id: string): string {
  return id.slice(1, id.lastIndexOf(' '));
}

/** Something else that looks like this, such as `<Page 7>`, does not count from 1. */
function idLabelsIn(texts: readonly string[]): Set<string> {
  const [labels, others] = [new Set<string>(), new Set<string>()];
  for (const text of texts) {
    const numbers = new Map<string, Set<number>>();
    for (const [, label, number] of text.matchAll(NUMBERED))
      cached(numbers, label, () => new Set()).add(Number(number));
    for (const [label, own] of numbers) {
      const countsUp = !own.has(0) && [...own].every((number) => number <= own.size);
      (countsUp || isOwnLabel(label) ? labels : others).add(label);
    }
  }
  for (const label of others) labels.delete(label);
  return labels;
}

/** Gives each id that has no number one that shows it to be made up. `<id>` may also be a tag of XML. */
function withAllNumbered(text: string): string {
  let count = 0;
  const isTag = { id: text.includes('</id>'), uuid: text.includes('</uuid>') };
  return text.replace(LONE, (whole, label: 'id' | 'uuid') => (isTag[label] ? whole : `<${label} 0${++count}>`));
}

export const mayHaveIds = (text: string): boolean => /\d>|id>/.test(text);

/** Takes the number out of all that looks like a numbered placeholder. It is for telling what is alike. */
export function withoutAnyNumbers(text: string): string {
  return text.includes('>') ? text.replace(NUMBERED, '<$1>') : text;
}

/** Whether two texts have the same ids, with the same numbers, in the same order. */
export function haveSameIds(old: string, now: string): boolean {
  return old.match(ANY_ID)?.join() === now.match(ANY_ID)?.join();
}

/** Takes the made-up numbers out again, for a report. */
export function asStored(text: string): string {
  return text.includes(' 0') ? text.replace(/<(uuid|id) 0\d+>/g, '<$1>') : text;
}

/** The ids of an old and a new snapshot. */
export class Ids {
  /** Both texts, with a number for every id. */
  readonly old: string;
  readonly now: string;
  readonly exist: boolean;
  private readonly labels: ReadonlySet<string>;
  /** For each old id, how often each new one stands in its place. */
  private readonly votes = new Map<string, Map<string, number>>();
  private readonly counterparts = new Map<string, string>();
  private madeUp = 1e8;

  /** @param areText whether to take ids for text like any other */
  constructor(
    old: string,
    now: string,
    readonly areText = false,
  ) {
    const mayHave = !areText && (mayHaveIds(old) || mayHaveIds(now));
    [this.old, this.now] = mayHave ? [old, now].map(withAllNumbered) : [old, now];
    this.labels = mayHave ? idLabelsIn([this.old, this.now]) : new Set();
    this.exist = this.labels.size > 0;
  }

  in(text: string): string[] {
    return this.exist && text.includes('>')
      ? (text.match(NUMBERED) ?? []).filter((id) => this.labels.has(labelOf(id)))
      : [];
  }

  private replaced(text: string, replace: (id: string, label: string) => string): string {
    if (!this.exist || !text.includes('>')) return text;
    return text.replace(NUMBERED, (id, label: string) => (this.labels.has(label) ? replace(id, label) : id));
  }

  withoutNumbers(text: string): string {
    return this.replaced(text, (_, label) => `<${label} #>`);
  }

  /** Notes that the ids of two texts, which differ in no more than their numbers, stand in each other's places. */
  link(old: string, now: string, weight: number): void {
    const news = this.in(now);
    this.in(old).forEach((id, at) => {
      const votes = cached(this.votes, id, () => new Map());
      votes.set(news[at], (votes.get(news[at]) ?? 0) + weight);
    });
  }

  /** Chooses the new id for each old one. Returns whether any place does not fit that, and so was relinked. */
  settle(): boolean {
    const pairs = [...this.votes].flatMap(([old, votes]) =>
      [...votes].map(([now, count]) => ({ old, now, count, fit: 0 })),
    );
    const taken = new Set(pairs.map(({ now }) => now));
    const isRelinked = pairs.length > this.votes.size || pairs.length > taken.size;
    if (isRelinked) {
      // Of two that fit as often, the one that stands nowhere else is the same id under a new number.
      const [olds, news] = [this.counts(this.old), this.counts(this.now)];
      for (const pair of pairs)
        pair.fit = pair.count / (olds.get(pair.old)! + news.get(pair.now)! - Math.min(pair.count, olds.get(pair.old)!));
      pairs.sort((a, b) => b.fit - a.fit);
    }
    for (const { old, now } of pairs)
      if (!this.counterparts.has(old) && taken.delete(now)) this.counterparts.set(old, now);
    return isRelinked;
  }

  /** A piece of the old text, with the new text's numbers. */
  translated(old: string): string {
    return this.replaced(old, (id, label) => cached(this.counterparts, id, () => `<${label} 0${this.madeUp++}>`));
  }

  private counts(text: string): Map<string, number> {
    const counts = new Map<string, number>();
    for (const id of this.in(text)) counts.set(id, (counts.get(id) ?? 0) + 1);
    return counts;
  }

  /** Whether ids that stand once have numbers here. `undefined` where neither text has such an id. */
  numbersLone(label?: string): boolean | undefined {
    const lone = [this.old, this.now]
      .flatMap((text) => this.loneIn(text))
      .filter((id) => labelOf(id) === (label ?? labelOf(id)));
    return lone.length === 0 ? undefined : !lone.some((id) => MADE_UP.test(id));
  }

  private loneIn(text: string): string[] {
    return [...this.counts(text)].flatMap(([id, count]) =>
      count === 1 && isOwnLabel(labelOf(id)) && !isKey(text, id) ? id : [],
    );
  }

  /**
   * Numbers a text that is made of pieces of both, as the printer would.
   * @param usual whether ids that stand once have numbers, where these two texts do not tell
   */
  renumbered(text: string, usual: boolean): string {
    const [numbers, last] = [new Map<string, string>(), new Map<string, number>()];
    const numberedAlone = (own: string): string[] => this.loneIn(own).filter((id) => !MADE_UP.test(id));
    // A user's own rule asks for a number, which its id then always has.
    const asked = new Set([...numberedAlone(this.old).map((id) => this.translated(id)), ...numberedAlone(this.now)]);
    const hasNumber = new Map(['uuid', 'id'].map((label) => [label, this.numbersLone(label) ?? usual]));
    const bare = new Set(this.loneIn(text).filter((id) => !asked.has(id) && !hasNumber.get(labelOf(id))));
    return this.replaced(text, (id, label) =>
      bare.has(id)
        ? `<${label}>`
        : cached(numbers, id, () => `<${label} ${last.set(label, (last.get(label) ?? 0) + 1).get(label)}>`),
    );
  }
}

/** An id in a key always has its number. */
function isKey(text: string, id: string): boolean {
  const at = text.indexOf(id) + id.length;
  return /^[^"\n]*"(?::| =>)/.test(text.slice(at, at + 200));
}
