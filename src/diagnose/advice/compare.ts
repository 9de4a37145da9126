// The runs' samples go in. Out come the smallest things that vary between them, and what does not.
import { cached } from '../../platform/support/shared.js';
import { align } from './align.js';
import { type Gap, gapsIn } from './gaps.js';
import { ANY_ITEM, ANY_KEY, isNamed, type Sample, sampleOf, signatureOf, tagOf } from './samples.js';
import type { Shape } from './shape.js';
import { type Shuffle, shuffleIn } from './shuffledText.js';
import { inside, ROOT, type Spot } from './spot.js';
import { wordsIn } from './words.js';

export interface Variation {
  /**
   * `text`: parts of a text. `value`: all of a leaf. `order`: of a list, or of the parts of a text.
   * `shape`: anything else, such as a member that is sometimes missing or null. No rule can steady that safely.
   */
  readonly kind: 'text' | 'value' | 'order' | 'shape';
  readonly spot: Spot;
  readonly runs: readonly (Sample | undefined)[];
  readonly gaps?: readonly Gap[];
  readonly shuffle?: Shuffle;
}

/** A bug often shows as one of these values, so no mask may cover them. */
const TELLING = /^(?:null|undefined|NaN|Date \{ NaN \}|\[Thrown.*)$/s;

export class Comparison {
  readonly variations: Variation[] = [];
  /** The steady leaves by their column. */
  readonly steadyLeaves = new Map<string, { readonly spot: Spot; readonly samples: Sample[] }>();
  /** The texts that are the same in all runs, names too. */
  readonly steadyTexts: string[] = [];
  /** One example place for each column. */
  readonly columns = new Map<string, Spot>();
  /** The columns in which something has members, as in a list of a number and an object. */
  readonly withMembers = new Set<string>();
  /** The lists that have items alike but for their ids. */
  private readonly lists: [Spot, readonly Sample[]][] = [];

  /** @param isNumbered see `sampleOf` */
  constructor(shapes: readonly Shape[], isNumbered = false) {
    this.compare(
      shapes.map((shape) => sampleOf(shape, isNumbered)),
      ROOT,
    );
  }

  /** The words that are the same in all runs, at the same place. */
  steadyWords(): string[] {
    const inVaried = this.variations.flatMap(({ runs, gaps }) =>
      gaps
        ? wordsIn(
            runs[0]!.text,
            gaps.map(([first]) => first),
          )
        : [],
    );
    return inVaried.concat(this.steadyTexts.flatMap((text) => wordsIn(text)));
  }

  lookAlikes(): Spot[] {
    const spots = this.lists
      .filter(([, items]) => new Set(items.map(signatureOf)).size < items.length)
      .map(([spot]) => spot);
    return [...new Map(spots.map((spot) => [spot.column, spot])).values()];
  }

  private compare(runs: readonly Sample[], spot: Spot): void {
    const [first] = runs;
    if (spot.isExact && !this.columns.has(spot.column)) this.columns.set(spot.column, spot);
    const isAlike = runs.every(
      ({ text, isText, children }) => text === first.text && isText === first.isText && !children === !first.children,
    );
    if (isAlike && first.children) return this.compareMembers(runs, spot);
    if (isAlike) {
      this.steadyTexts.push(first.text);
      if (spot.isExact) cached(this.steadyLeaves, spot.column, () => ({ spot, samples: [] })).samples.push(first);
    } else if (runs.every(({ isText }) => isText)) this.compareTexts(runs, spot);
    else {
      const isOneType = runs.every(({ children, isText, text }) => !children && !isText && !TELLING.test(text));
      this.variations.push({ kind: isOneType ? 'value' : 'shape', runs, spot });
    }
  }

  private compareTexts(given: readonly Sample[], spot: Spot): void {
    const shuffle = spot.isExact ? shuffleIn(given.map(({ text }) => text)) : undefined;
    if (shuffle) this.variations.push({ kind: 'order', runs: given, spot, shuffle });
    const runs = shuffle ? given.map((run, at) => ({ ...run, text: shuffle.texts[at] })) : given;
    const gaps = gapsIn(runs.map(({ text }) => text));
    if (gaps.length === 0) return void this.steadyTexts.push(runs[0].text);
    const rest =
      gaps.map(([[, end]], at) => runs[0].text.slice(end, gaps[at + 1]?.[0][0])).join('') +
      runs[0].text.slice(0, gaps[0][0][0]);
    // A mask's check would get a text node of the DOM, and not its text.
    const isMaskable = spot.isExact && (spot.tag === undefined || typeof spot.step === 'string');
    const isWhole = isMaskable && typeof runs[0].shape === 'string' && !/[\p{L}\p{N}\uFFFC\s]/u.test(rest);
    this.variations.push({ kind: isWhole ? 'value' : 'text', runs, spot, gaps });
  }

  private compareMembers(runs: readonly Sample[], spot: Spot): void {
    this.withMembers.add(spot.column);
    const byName = new Map<string, (Sample | undefined)[]>();
    runs.forEach(({ children }, run) => {
      for (const child of children!)
        if (isNamed(child)) cached(byName, String(child.step), () => runs.map(() => undefined))[run] = child;
    });
    const lonely = new Set(
      [...byName.values()].filter(
        (row) => row.filter(Boolean).length === 1 && typeof row.find(Boolean)!.step === 'string',
      ),
    );
    // An optional member's name comes again in other runs. A name that only one run has was generated.
    const hasFreshKeys = lonely.size > 0 && runs.every((_, run) => [...lonely].some((row) => row[run]));
    for (const [name, row] of byName) {
      const inner = inside(spot, row.find(Boolean)!.step, tagOf(runs[0]));
      if (row.every((child) => child !== undefined)) {
        if (typeof inner.step === 'string') this.steadyTexts.push(name);
        this.compare(row, inner);
      } else if (!(hasFreshKeys && lonely.has(row))) this.variations.push({ kind: 'shape', runs: row, spot: inner });
    }
    const fresh = (run: number): Sample[] =>
      hasFreshKeys ? [...lonely].flatMap((row) => (row[run] ? withKey(row[run]) : [])) : [];
    const items = runs.map(({ children }, run) => children!.filter((child) => !isNamed(child)).concat(fresh(run)));
    if (items.some(({ length }) => length > 0))
      this.compareItems(runs, items, spot, runs[0].isSorted || hasFreshKeys || items[0][0]?.step === ANY_KEY);
  }

  private compareItems(runs: readonly Sample[], items: readonly Sample[][], spot: Spot, isSorted: boolean): void {
    const alignment = items.every(({ length }) => length === items[0].length) ? align(items, isSorted) : undefined;
    if (alignment === undefined) return void this.variations.push({ kind: 'shape', runs, spot });
    const { rows, isShuffled } = alignment;
    if (isShuffled) this.variations.push({ kind: items[0][0].step === undefined ? 'shape' : 'order', runs, spot });
    if (!isSorted && rows.length > 1) this.lists.push([spot, items[0]]);
    for (const row of rows) {
      const { step, key } = row[0];
      if (row.every((item) => item.key))
        this.compare(
          row.map((item) => item.key!),
          { ...spot, isExact: false, isKey: true },
        );
      else if (key) this.variations.push({ kind: 'shape', runs, spot });
      this.compare(
        row,
        inside(spot, typeof step === 'number' && (isSorted || isShuffled) ? ANY_ITEM : step, tagOf(runs[0])),
      );
    }
  }
}

/** A member whose name varies, as an item with a key. */
function withKey(sample: Sample): Sample {
  const text = sample.step as string;
  const key = {
    step: undefined,
    key: undefined,
    text,
    isText: true,
    isSorted: false,
    children: undefined,
    shape: text,
  };
  return { ...sample, step: ANY_KEY, key };
}

/** What varies. Where that is only which ids are equal, their numbers are compared too. */
export function variationsIn(shapes: readonly Shape[], comparison = new Comparison(shapes)): readonly Variation[] {
  return comparison.variations.length > 0 ? comparison.variations : new Comparison(shapes, true).variations;
}
