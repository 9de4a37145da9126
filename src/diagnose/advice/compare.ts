// The runs' samples go in. Out come the smallest things that vary between them, and the words that do not.
import { isTelling } from '../../engine/decide/masking.js';
import { cached } from '../../platform/support/shared.js';
import { keyNode } from '../../engine/tree/nodes.js';
import { align } from './align.js';
import { type Gap, gapsIn } from './gaps.js';
import { descendantsOf, type Sample, signatureOf } from './samples.js';
import { common, wordsIn } from './words.js';

export interface Variation {
  /**
   * `text`: parts of a text. `value`: all of a leaf. `order`: of a list. `presence`: a leaf that is sometimes
   * missing or null. `bulk`: a collection with nothing steady in it. `shape`: anything else, which no rule can steady safely.
   */
  readonly kind: 'text' | 'value' | 'order' | 'presence' | 'bulk' | 'shape';
  /** Of the member, or for a key and for another serializer's text, of the nearest that a selector reaches. */
  readonly path: string;
  /** Whether the path leads to this very thing. */
  readonly isExact: boolean;
  readonly isKey?: boolean;
  readonly runs: readonly (Sample | undefined)[];
  readonly gaps?: readonly Gap[];
}

/** Where a comparison stands. */
type Spot = Pick<Variation, 'path' | 'isExact' | 'isKey'>;

function wordsBelow(sample: Sample): string[] {
  return descendantsOf(sample).flatMap(({ text, place }) => [
    ...wordsIn(text),
    ...wordsIn(typeof place?.name === 'string' && place !== sample.place ? place.name : ''),
  ]);
}

function isNamed({ segment, key }: Sample): boolean {
  return key === undefined && segment !== undefined && !/^\[\d/.test(segment);
}

export class Comparison {
  readonly variations: Variation[] = [];
  /** The words that are the same in all runs, at the same place. */
  readonly steady: string[] = [];
  /** The steady leaves by their path with `[*]` for each index, which is what one rule for a column would cover. */
  readonly steadyLeaves = new Map<string, Sample[]>();
  /** The columns in which something has members, as in a list of a number and an object. */
  readonly withMembers = new Set<string>();
  /** The lists that have items alike but for their ids. */
  readonly lookAlikes = new Set<string>();

  constructor(readonly roots: readonly Sample[]) {
    this.compare(roots, { path: '$', isExact: true });
  }

  private note(kind: Variation['kind'], runs: Variation['runs'], spot: Spot, gaps?: readonly Gap[]): void {
    this.variations.push({ kind, runs, gaps, ...spot });
  }

  private compare(runs: readonly Sample[], spot: Spot): void {
    const [first] = runs;
    const isAlike = runs.every(
      ({ text, isText, children }) => text === first.text && isText === first.isText && !children === !first.children,
    );
    if (isAlike) this.steady.push(...wordsIn(first.text));
    if (runs.some(({ children }) => children))
      return isAlike ? this.compareMembers(runs, spot) : this.note('shape', runs, spot);
    if (isAlike) return void (spot.isExact && cached(this.steadyLeaves, columnOf(spot.path), () => []).push(first));
    if (!runs.every(({ isText }) => isText))
      return this.note(runs.some(({ place }) => place && isTelling(place.value)) ? 'presence' : 'value', runs, spot);
    const gaps = gapsIn(runs.map(({ text }) => text));
    const steady = wordsIn(
      first.text,
      gaps.map((gap) => gap[0]),
    );
    this.steady.push(...steady);
    const rest = gaps.reduceRight((text, [[start, end]]) => text.slice(0, start) + text.slice(end), first.text);
    const isWhole = spot.isExact && (!/[\p{L}\p{N}\uFFFC]/u.test(rest) || /^\uFFFC\d+$/.test(first.text));
    this.note(isWhole ? 'value' : 'text', runs, spot, gaps);
  }

  private compareMembers(runs: readonly Sample[], spot: Spot): void {
    this.withMembers.add(columnOf(spot.path));
    const byName = new Map<string, (Sample | undefined)[]>();
    runs.forEach(({ children }, run) => {
      for (const child of children!.filter(isNamed))
        cached(byName, child.segment!, () => runs.map(() => undefined))[run] = child;
    });
    const lonely = [...byName.values()].filter((row) => row.filter(Boolean).length === 1);
    // Optional members recur. Names that each run has to itself are made afresh.
    const hasFreshKeys = runs.every((_, run) => lonely.some((row) => row[run]));
    for (const [segment, row] of byName) {
      const inner = { path: spot.path + segment, isExact: true };
      if (row.every((child) => child !== undefined)) {
        this.steady.push(...wordsIn(printedName(row[0])));
        this.compare(row, inner);
      } else if (!(hasFreshKeys && lonely.includes(row)))
        this.note(row.some((child) => child?.children) ? 'shape' : 'presence', row, inner);
    }
    const fresh = (run: number): Sample[] =>
      hasFreshKeys ? lonely.flatMap((row) => (row[run] ? withKey(row[run]) : [])) : [];
    const items = runs.map(({ children }, run) => [...children!.filter((child) => !isNamed(child)), ...fresh(run)]);
    if (items.some(({ length }) => length > 0)) this.compareItems(runs, items, spot, runs[0].isSorted || hasFreshKeys);
  }

  private compareItems(runs: readonly Sample[], items: readonly Sample[][], spot: Spot, isSorted: boolean): void {
    const alignment = items.every(({ length }) => length === items[0].length) ? align(items, isSorted) : undefined;
    if (alignment === undefined) {
      const filled = runs
        .filter(({ children }) => children!.length > 0)
        .map((run) => run.children!.flatMap(wordsBelow));
      const isBulk =
        filled.length > 1 && common(filled).length === 0 && runs.every(({ children }) => !children!.some(isNamed));
      return this.note(isBulk ? 'bulk' : 'shape', runs, spot);
    }
    const { rows, isShuffled } = alignment;
    if (isShuffled) this.note(items[0][0].segment === undefined ? 'shape' : 'order', runs, spot);
    if (!isSorted && new Set(items[0].map(signatureOf)).size < rows.length) this.lookAlikes.add(columnOf(spot.path));
    for (const row of rows) {
      const { segment, key } = row[0];
      const isInPlace = !isSorted && !isShuffled;
      const path = spot.path + (isInPlace ? (segment ?? '') : columnOf(segment ?? ''));
      if (row.every((item) => item.key))
        this.compare(
          row.map((item) => item.key!),
          { path: spot.path, isExact: false, isKey: true },
        );
      else if (key) this.note('shape', runs, spot);
      this.compare(row, { path, isExact: segment !== undefined });
    }
  }
}

function printedName({ place }: Sample): string {
  const node = keyNode(place!.decision!.key!);
  return typeof node === 'string' ? node : '';
}

/** A member whose name varies, as an item with a key. */
function withKey(sample: Sample): Sample {
  const text = String(sample.place!.name);
  const key = {
    ...sample,
    text,
    isText: true,
    segment: undefined,
    children: undefined,
    place: undefined,
    print: () => JSON.stringify(text),
  };
  return { ...sample, segment: '.*', key };
}

/** A path with `[*]` for each index. */
export function columnOf(path: string): string {
  return path.replace(/\["(?:[^"\\]|\\.)*"\]|\[\d+\]/g, (segment) => (segment[1] === '"' ? segment : '[*]'));
}
