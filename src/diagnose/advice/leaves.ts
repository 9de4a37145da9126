// Whole leaves that vary go in, and come out with a `round`, or a `mask` that checks their form, where they are noise.
import { roundIn } from '../../model/markup/round.js';
import { groupBy } from '../../platform/support/lists.js';
import type { Comparison, Variation } from './compare.js';
import { formOf } from './forms.js';
import {
  isMeasureName,
  isSigned,
  luckAmong,
  NUMBER,
  type Noise,
  noiseOf,
  type Reason,
  type Sighting,
} from './noise.js';
import { NUMBER_CHECKS, type Remedy } from './remedy.js';
import { selecting } from './selectors.js';

const MOST_ROWS = 8;
const textsOf = ({ runs }: Variation): string[] => runs.map((run) => run!.text);

/** The most decimals at which all runs agree with room to spare, if what varies is only a float's last digits. */
function decimalsFor(numbers: readonly number[]): number | undefined {
  const spread = Math.max(...numbers) - Math.min(...numbers);
  const hasLongFraction = numbers.some((number) => !Number.isInteger(number) && Number(number.toFixed(6)) !== number);
  if (!hasLongFraction || !(spread < 1e-9 || spread < Math.abs(numbers[0]) / 1e5)) return undefined;
  // A few steps only, so that other samples give the same rule.
  return [9, 6, 3, 2].find(
    (decimals) =>
      10 ** -decimals >= spread * 50 &&
      new Set(numbers.map((number) => Number(number.toFixed(decimals)) + 0)).size === 1,
  );
}

export function roundingFor({ runs, spot }: Variation): number | undefined {
  const shapes = runs.map((run) => run!.shape);
  if (shapes.every((shape) => typeof shape === 'number')) return decimalsFor(shapes);
  const isAttribute =
    spot.tag !== undefined && typeof spot.step === 'string' && shapes.every((shape) => typeof shape === 'string');
  const rounded = isAttribute ? shapes.map((text) => roundIn(text, (number) => Number(number.toFixed(6)))) : [];
  return new Set(rounded).size === 1 ? 3 : undefined;
}

function checkFor(sighting: Sighting, noise: Noise, isText: boolean): NonNullable<Remedy['options']>['expect'] {
  if (isText) return new RegExp(`^${formOf(sighting, noise)}$`);
  if (noise !== 'measured') return NUMBER_CHECKS.whole;
  return isSigned(sighting) ? NUMBER_CHECKS.finite : NUMBER_CHECKS.positive;
}

export class Leaves {
  readonly remedies: Remedy[] = [];
  readonly unsolved: Variation[] = [];
  /** Steady values that a mask covers too, since their rows held by luck. */
  readonly lucky: string[] = [];

  constructor(
    private readonly comparison: Comparison,
    variations: readonly Variation[],
    reasonOf: (variation: Variation) => Reason,
  ) {
    const masks = groupBy(variations, ({ spot }) => spot.column).flatMap(
      (own) => this.maskFor(own, reasonOf(own[0])) ?? [],
    );
    // One rule serves a name wherever that has the same noise. Counters of one name may be different ones.
    const keyOf = ({ covers: [{ spot }], areRows, options, noise }: (typeof masks)[number]): unknown =>
      areRows || noise === 'counter' || typeof spot.step !== 'string'
        ? spot
        : `${spot.step} ${noise} ${options.expect instanceof RegExp ? options.expect.source : options.expect!.code}`;
    for (const own of groupBy(masks, keyOf)) {
      const [{ areRows, options, noise }, covers] = [own[0], own.flatMap((mask) => mask.covers)];
      const where = selecting(
        covers.map(({ spot }) => spot),
        comparison,
        areRows,
      );
      this.remedies.push({ maker: 'mask', ...where, options, noise, values: covers.map(textsOf) });
    }
  }

  /** One rule covers a whole column where all of it may vary. Otherwise it names the rows that do. */
  private maskFor(
    covers: Variation[],
    reason: Reason,
  ): { covers: Variation[]; areRows: boolean; noise: Noise; options: NonNullable<Remedy['options']> } | undefined {
    const [{ spot, runs }] = covers;
    const { isText } = runs[0]!;
    const sighting = { values: covers.map(textsOf), name: spot.name ?? '', reason };
    const isOneType = covers.every((own) =>
      own.runs.every((run) => typeof run!.shape === (isText ? 'string' : 'number')),
    );
    const noise = spot.outer !== undefined && isOneType ? noiseOf(sighting) : undefined;
    const steady = this.comparison.steadyLeaves.get(spot.column)?.samples.filter(({ shape }) => shape !== null) ?? [];
    const isMeasure = noise === 'measured' && isMeasureName(sighting.name);
    const mayBeLuck = isMeasure ? (value: string): boolean => NUMBER.test(value) : luckAmong(sighting.values);
    // In a list, a steady item beside a noisy one is something else. Under one name, it is the same member.
    const isLuck =
      (noise === 'measured' || noise === 'counter') &&
      typeof spot.step === 'string' &&
      steady.every((own) => own.isText === isText && mayBeLuck(own.text));
    const areRows = (steady.length > 0 && !isLuck) || this.comparison.withMembers.has(spot.column);
    const isReachable =
      !areRows || (covers.length <= MOST_ROWS && !covers.some((own) => typeof own.spot.step === 'symbol'));
    if (noise === undefined || !isReachable) return void covers.forEach((own) => this.unsolved.push(own));
    for (const { text } of areRows ? [] : steady) this.lucky.push(text);
    return { covers, areRows, noise, options: { expect: checkFor(sighting, noise, isText) } };
  }
}
