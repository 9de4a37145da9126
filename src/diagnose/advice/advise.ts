// Some runs of one value go in. Out comes what varied, with remedies that were tried on those runs: they steady what is
// noise, and leave in sight all that was the same. What may be a race gets none.
import { structureIn } from '../../engine/decide/json.js';
import { orNothing } from '../../platform/support/errors.js';
import { groupBy, missingFrom } from '../../platform/support/lists.js';
import { secretsIn } from '../secrets/secrets.js';
import { bulkyMembers } from './bulk.js';
import { Comparison, type Variation, variationsIn } from './compare.js';
import { packsFor } from './fields.js';
import { valuesOf } from './gaps.js';
import { Leaves, roundingFor } from './leaves.js';
import type { Reason } from './noise.js';
import { withNumbers } from './numbering.js';
import { type Remedy, ruleOf } from './remedy.js';
import type { Replay } from './replica.js';
import { descendantsOf, sampleOf } from './samples.js';
import { Scrubs } from './scrubs.js';
import { moveWithClock } from './seconds.js';
import { selecting } from './selectors.js';
import type { Shape } from './shape.js';
import { isBelow, labelOf, type Spot } from './spot.js';
import { wordsIn } from './words.js';

/** One printing of the value. */
export interface Printing {
  readonly shape: Shape;
  readonly replay: Replay;
}

export interface Advice {
  readonly variations: readonly Variation[];
  readonly remedies: readonly Remedy[];
  /** The columns that no rule can steady safely. If there are any, the remedies do not mend the snapshot. */
  readonly races: ReadonlySet<string>;
  /** For those of them that come from counters, the rules that would have lost a link. */
  readonly counters: readonly Remedy[];
  /** The columns that move with the clock, each with `relativeTime` if that reaches it. */
  readonly times: ReadonlyMap<string, Remedy | undefined>;
}

const columnsOf = (variations: Iterable<Variation>): string[] => [...variations].map(({ spot }) => spot.column);
const sizeOf = ({ variations }: Comparison): number =>
  variations.reduce((sum, { gaps }) => sum + (gaps?.length ?? 1), 0);

function isTime({ kind, runs, gaps }: Variation): boolean {
  const texts = runs.map((run) => run?.text ?? '');
  return (
    (kind === 'value' || kind === 'text') &&
    ((texts[0].length < 50 && moveWithClock(texts)) ||
      (gaps ?? []).slice(0, 20).some((gap) => moveWithClock(valuesOf(gap, texts))))
  );
}

class Adviser {
  private readonly first: Comparison;
  /** What is left after the remedies so far. */
  private left: Comparison;
  private remedies: Remedy[] = [];
  private readonly races = new Set<string>();
  private counters: Remedy[] = [];
  private readonly times = new Map<string, Remedy | undefined>();
  private excused: string[] = [];
  private hasHeld = false;

  constructor(
    private readonly printings: readonly Printing[],
    private readonly reasonOf: (column: string) => Reason,
  ) {
    this.left = this.first = new Comparison(printings.map(({ shape }) => shape));
  }

  advise(): Advice {
    const { races, times } = this;
    const variations = variationsIn(
      this.printings.map(({ shape }) => shape),
      this.first,
    );
    this.omitBulk();
    const steady = this.left.steadyWords();
    this.choosePacks(steady);
    const words = this.parseJson() ? this.left.steadyWords() : steady;
    this.treatLeaves();
    if (!this.verify(words)) {
      this.remedies = [];
      for (const column of columnsOf(variations))
        if (this.reasonOf(column) !== 'held' && !times.has(column)) races.add(column);
    }
    return { variations, remedies: this.remedies, races, counters: this.counters, times };
  }

  /** `undefined` if a rule throws. */
  private replay(more: readonly Remedy[] = []): ReturnType<Replay>[] | undefined {
    const rules = [...this.remedies, ...more].map(ruleOf);
    return orNothing(() => this.printings.map(({ replay }) => replay(rules)));
  }

  private after(more: readonly Remedy[]): Comparison | undefined {
    const printed = more.length > 0 ? this.replay(more) : undefined;
    return printed && new Comparison(printed.map((own) => own.shape()));
  }

  private take(more: readonly Remedy[], left = this.after(more)): void {
    if (left) [this.remedies, this.left] = [[...this.remedies, ...more], left];
  }

  private omitBulk(): void {
    const covering = (holder: Spot): string[] => [
      holder.column,
      ...new Set(columnsOf(this.left.variations.filter(({ spot }) => isBelow(spot, holder)))),
    ];
    this.take(
      bulkyMembers(this.left).map((spot) => ({
        maker: 'omit',
        ...selecting([spot], this.left),
        columns: covering(spot),
      })),
    );
  }

  /** The packs that take some variation away, and nothing steady. */
  private choosePacks(steady: readonly string[]): void {
    for (const pack of packsFor(this.left.variations)) {
      const { variations } = this.left;
      // Trying a pack is slow, and this one says by itself whether it has anything to do.
      if (
        pack === 'credentials' &&
        !variations
          .slice(0, 100)
          .some(({ runs: [run] }) => run?.isText && secretsIn(run.text.slice(0, 10_000)).length > 0)
      )
        continue;
      const remedy: Remedy = { maker: 'pack', pack, selectors: [], columns: [], labels: [] };
      const next = variations.length > 0 ? this.after([remedy]) : undefined;
      if (next === undefined || sizeOf(next) >= sizeOf(this.left) || missingFrom(steady, next.steadyWords()).length > 0)
        continue;
      const still = new Set(columnsOf(next.variations));
      const gone = variations.filter(({ spot }) => !still.has(spot.column));
      const own = gone.length > 0 ? gone : variations;
      this.take(
        [
          {
            ...remedy,
            columns: [...new Set(columnsOf(own))],
            labels: [...new Set(own.map(({ spot }) => labelOf(spot)))],
          },
        ],
        next,
      );
    }
  }

  /** For JSON in a string whose items or keys are shuffled. Other noise in it is scrubbed as in any text. */
  private parseJson(): boolean {
    const inJson = this.left.variations.filter(
      ({ spot, runs }) => spot.isExact && runs.every((run) => typeof run?.shape === 'string' && structureIn(run.shape)),
    );
    const remedies = groupBy(inJson, ({ spot }) => spot.column).flatMap((own): Remedy | [] => {
      const remedy: Remedy = { maker: 'parseJson', ...selecting([own[0].spot], this.left) };
      const inside = this.after([remedy])?.variations.filter(
        ({ spot }) => spot.column === own[0].spot.column || isBelow(spot, own[0].spot),
      );
      return inside && (inside.length === 0 || inside.some(({ kind, shuffle }) => kind === 'order' && !shuffle))
        ? remedy
        : [];
    });
    this.take(remedies);
    return remedies.length > 0;
  }

  private treatLeaves(): void {
    const { left, races, times } = this;
    const reasonOf = ({ spot }: Variation): Reason => this.reasonOf(spot.column);
    const by: Record<Variation['kind'] | 'round', Variation[]> = {
      text: [],
      value: [],
      order: [],
      shape: [],
      round: [],
    };
    for (const variation of left.variations) {
      const { kind, spot } = variation;
      if (reasonOf(variation) === 'held') this.hasHeld = true;
      else if (times.has(spot.column)) continue;
      else if (isTime(variation))
        times.set(
          spot.column,
          kind === 'value' || moveWithClock(variation.runs.map((run) => run!.text))
            ? { maker: 'relativeTime', ...selecting([spot], left) }
            : undefined,
        );
      else
        by[
          (kind === 'text' || kind === 'value') && spot.isExact && roundingFor(variation) !== undefined ? 'round' : kind
        ].push(variation);
    }
    const [leaves, scrubs] = [new Leaves(left, by.value, reasonOf), new Scrubs(left, by.text, reasonOf)];
    const { remedies, counters } = withNumbers([...leaves.remedies, ...scrubs.remedies]);
    this.counters = counters;
    for (const column of columnsOf([...leaves.unsolved, ...scrubs.unsolved, ...by.shape])) races.add(column);
    for (const column of counters.flatMap(({ columns }) => columns)) races.add(column);
    const byColumn = (variations: Variation[]): Variation[][] => groupBy(variations, ({ spot }) => spot.column);
    const roundings = byColumn(by.round).map((own): Remedy => {
      const decimals = own.reduce((least, variation) => Math.min(least, roundingFor(variation)!), 9);
      return { maker: 'round', ...selecting([own[0].spot], left), options: { decimals } };
    });
    const sorts = byColumn(by.order).map(([{ spot, shuffle }]): Remedy => {
      const options = shuffle && { split: shuffle.split === '\n' ? undefined : shuffle.split, only: shuffle.only };
      return { maker: shuffle ? 'unorderedText' : 'unordered', ...selecting([spot], left), options };
    });
    this.excused = [...leaves.lucky, ...scrubs.lucky];
    // Order is decided after masking, so that is how the rules read best.
    this.remedies.push(...roundings, ...remedies, ...sorts);
  }

  private verify(steady: readonly string[]): boolean {
    const printed = this.replay();
    if (printed === undefined) return false;
    if (this.races.size + this.times.size > 0 || this.hasHeld) return true;
    const isSteady = (texts: typeof printed | undefined): boolean =>
      texts?.every(({ text }) => text === texts[0].text) === true;
    if (!isSteady(printed)) {
      // What may be left is which ids are equal, from the order of items that are alike but for those.
      const left = new Comparison(printed.map((own) => own.shape()));
      const sorts =
        left.variations.length > 0
          ? []
          : left.lookAlikes().map((spot): Remedy => ({ maker: 'unordered', ...selecting([spot], left) }));
      const found = [...sorts.map((sort) => [sort]), sorts].find(
        (more) => more.length > 0 && isSteady(this.replay(more)),
      );
      if (found === undefined) return false;
      this.remedies.push(...found);
    }
    const kept = descendantsOf(sampleOf(printed[0].shape())).flatMap(({ text, step }) =>
      wordsIn(typeof step === 'string' ? `${step} ${text}` : text),
    );
    const excused = new Set(this.excused.flatMap((text) => wordsIn(text)));
    const isRounded = this.remedies.some(({ maker }) => maker === 'round');
    return missingFrom(steady, kept).every(
      (word) => excused.has(word.replace(/(?<=\d)[a-zµ]+$/i, '')) || (isRounded && /^[\d.]+$/.test(word)),
    );
  }
}

/** @param reasonOf says why a column varies */
export function adviceFor(
  printings: readonly Printing[],
  reasonOf: (column: string) => Reason = () => 'chance',
): Advice {
  return new Adviser(printings, reasonOf).advise();
}
