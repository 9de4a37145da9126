// What varies goes in, and the narrowest rule for each comes out.
import { roundIn } from '../../model/markup/round.js';
import { format } from '../../engine/print/format.js';
import { relativeTime } from '../../rules/printing/relativeTime.js';
import { reset } from '../../rules/reach/reset.js';
import { isDate, isObject, typeName } from '../../platform/support/kinds.js';
import { cached } from '../../platform/support/shared.js';
import { columnOf, type Comparison, type Variation } from './compare.js';
import { valuesOf } from './gaps.js';
import { type Patterns, patternsFor } from './patterns.js';
import { descendantsOf, type Sample } from './samples.js';
import { wordsIn } from './words.js';

/** A rule to suggest. */
export interface Remedy {
  readonly maker: 'mask' | 'scrub' | 'omit' | 'replace' | 'unordered' | 'round' | 'relativeTime';
  /** Its selectors, or for a `scrub` those of a `within` around it. */
  readonly paths: readonly string[];
  readonly source?: string;
  readonly decimals?: number;
  readonly label?: string;
  readonly numbered?: boolean;
  /** For each thing that it masks, what each run has there. */
  readonly values?: readonly (readonly string[])[];
  readonly covers: readonly Variation[];
}

type Single = Pick<Remedy, 'maker' | 'decimals' | 'label'>;

const MOST_PATHS = 8;

/** The most decimals at which all runs agree with room to spare, if what varies is only a number's last digits. */
function decimalsFor(numbers: readonly number[]): number | undefined {
  const spread = Math.max(...numbers) - Math.min(...numbers);
  const size = Math.abs(numbers[0]);
  const isClock = numbers.every((number, at) => at === 0 || number >= numbers[at - 1]);
  if (!(spread < 1e-12 || spread < size / (isClock ? 1e9 : 1000))) return undefined;
  const most = Math.min(9, Math.floor(-Math.log10(spread * 50)));
  return [most, most - 1].find(
    (decimals) => decimals >= 0 && new Set(numbers.map((number) => Number(number.toFixed(decimals)) + 0)).size === 1,
  );
}

/** `relativeTime` or `round`, if one makes the runs' values print alike. They keep more than any mask. */
function gentleRemedy({ runs, isExact }: Variation): Single | undefined {
  if (!isExact) return undefined;
  const values = runs.map((run) => run!.place!.value);
  const times = new Set(
    values.map((value) => (isObject(value) && !isDate(value) ? '' : format(value, reset, relativeTime('$')))),
  );
  if (times.size === 1 && /^"?<now/.test([...times][0])) return { maker: 'relativeTime' };
  const isAttribute = runs[0]!.place!.kind === 'attribute' && values.every((value) => typeof value === 'string');
  const roundsAlike = (decimals: number): boolean =>
    new Set(values.map((text) => roundIn(text as string, (number) => Number(number.toFixed(decimals))))).size === 1;
  if (isAttribute) return roundsAlike(6) ? { maker: 'round', decimals: 3 } : undefined;
  const decimals = values.every((value) => typeof value === 'number') ? decimalsFor(values) : undefined;
  return decimals === undefined ? undefined : { maker: 'round', decimals };
}

function remedyByPath({ kind, runs, path, isExact }: Variation): Single | undefined {
  if (!isExact || kind === 'shape' || kind === 'text') return undefined;
  if (kind === 'order') return { maker: 'unordered' };
  if (path === '$') return undefined;
  if (runs.includes(undefined)) return { maker: 'omit' };
  // A mask leaves nulls and quotes in sight, so it will not do where those vary too.
  if (kind === 'presence' || new Set(runs.map((run) => run!.isText)).size > 1) return { maker: 'replace' };
  const types = new Set(runs.map((run) => typeName(run!.place!.value)));
  return { maker: 'mask', label: types.size > 1 ? 'varies' : undefined };
}

/** One rule covers a whole column where all of it varies. Otherwise it names the rows that do. */
function forColumn(single: Single, covers: readonly Variation[], comparison: Comparison): Remedy {
  const { steadyLeaves, steady, withMembers } = comparison;
  const column = columnOf(covers[0].path);
  const paths = [...new Set(covers.map(({ path }) => path))];
  const spared = single.maker === 'unordered' ? [] : (steadyLeaves.get(column) ?? []);
  // In a long column of noise, a few rows are the same in all runs by chance.
  const isChance = covers.length > MOST_PATHS && spared.length * 4 <= covers.length;
  for (const word of isChance ? spared.flatMap(({ text }) => wordsIn(text)) : [])
    steady.splice(steady.indexOf(word), 1);
  const values =
    single.maker === 'mask' && covers[0].kind === 'value'
      ? covers.map(({ runs }) => runs.map((run) => run!.text))
      : undefined;
  const isMixed = covers[0].kind === 'value' && withMembers.has(column);
  return { ...single, paths: (spared.length === 0 || isChance) && !isMixed ? [column] : paths, values, covers };
}

/** Makes `scrub`s that match the gaps and nothing else, in any text of any run. */
class Scrubs {
  readonly remedies: Remedy[] = [];
  private readonly texts: Sample[];
  private readonly wanted = new Map<string, Set<string>>();

  constructor(roots: readonly Sample[], variations: readonly Variation[]) {
    const all = roots.flatMap(descendantsOf);
    const names = all.flatMap((sample) =>
      typeof sample.place?.name === 'string' && !sample.key ? { ...sample, text: sample.place.name, isText: true } : [],
    );
    this.texts = [...all, ...names].filter(({ isText }) => isText);
    for (const { gaps = [], runs } of variations) {
      for (const gap of gaps)
        gap.forEach((range, run) => cached(this.wanted, runs[run]!.text, () => new Set()).add(range.join()));
    }
  }

  /** Whether a rule was found for each gap. */
  cover(variation: Variation): boolean {
    const texts = variation.runs.map((run) => run!.text);
    return variation.gaps!.every((gap, at) => {
      const finds = (source: string): boolean =>
        texts.every((text, run) => rangesOf(source, text).includes(gap[run].join()));
      const reaches = ({ paths }: Remedy): boolean =>
        paths.every((path) => path === variation.path || path === columnOf(variation.path));
      const known = this.remedies.findIndex((remedy) => reaches(remedy) && finds(remedy.source!));
      const remedy =
        known >= 0 ? this.remedies[known] : this.make(variation, patternsFor(variation.gaps!, at, texts), finds);
      if (remedy === undefined) return false;
      const grown = {
        ...remedy,
        values: [...remedy.values!, valuesOf(gap, texts)],
        covers: [...remedy.covers, variation],
      };
      return Boolean((this.remedies[known >= 0 ? known : this.remedies.length] = grown));
    });
  }

  private make(
    { path, runs }: Variation,
    { sources, word }: Patterns,
    finds: (source: string) => boolean,
  ): Remedy | undefined {
    const isPrecise = (source: string, texts: readonly Sample[]): boolean =>
      texts.every(({ text }) => rangesOf(source, text).every((range) => this.wanted.get(text)?.has(range)));
    const base = { maker: 'scrub', label: word?.toLowerCase() ?? 'varies', values: [], covers: [] } as const;
    const fitting = sources.filter(finds);
    // With no word to anchor on, it would match in other tests too.
    const anywhere = word === undefined ? undefined : fitting.find((source) => isPrecise(source, this.texts));
    if (anywhere) return { ...base, source: anywhere, paths: [] };
    const here = fitting.find((source) => isPrecise(source, runs as Sample[]));
    const isAllOfRoot = path === '$' && runs[0]!.place?.kind === 'root' && word === undefined;
    return here === undefined || isAllOfRoot ? undefined : { ...base, source: here, paths: path === '$' ? [] : [path] };
  }
}

function rangesOf(source: string, text: string): string[] {
  return [...text.matchAll(new RegExp(source, 'g'))].map(({ 0: found, index }) => `${index},${index + found.length}`);
}

/** A rule for each variation that has a safe one, and those that have none. */
export function findRemedies(comparison: Comparison): { remedies: Remedy[]; unsolved: Variation[] } {
  const { roots, variations } = comparison;
  const scrubs = new Scrubs(
    roots,
    variations.filter(({ kind }) => kind === 'text'),
  );
  const columns = new Map<string, { single: Single; covers: Variation[] }>();
  const unsolved = variations.filter((variation) => {
    const { kind, path } = variation;
    const single =
      (kind === 'text' || kind === 'value' ? gentleRemedy(variation) : undefined) ?? remedyByPath(variation);
    if (single === undefined) return kind !== 'text' || !scrubs.cover(variation);
    const column = cached(columns, `${single.maker} ${single.label} ${columnOf(path)}`, () => ({ single, covers: [] }));
    if (single.decimals !== undefined && single.decimals < column.single.decimals!) column.single = single;
    return column.covers.push(variation) === 0;
  });
  const remedies = [
    ...[...columns.values()].map(({ single, covers }) => forColumn(single, covers, comparison)),
    ...scrubs.remedies,
  ];
  // Order is decided after masking, so that is how the rules read best.
  return {
    remedies: remedies.sort((a, b) => Number(a.maker === 'unordered') - Number(b.maker === 'unordered')),
    unsolved,
  };
}
