// The parts of texts that vary go in. Out come `scrub`s that match them by their form and the steady words around them,
// and nothing else in any run.
import { groupBy } from '../../platform/support/lists.js';
import { secretsIn } from '../secrets/secrets.js';
import type { Comparison, Variation } from './compare.js';
import { formOf, literal } from './forms.js';
import { type Gap, valuesOf } from './gaps.js';
import { luckAmong, noiseOf, type Reason, type Sighting } from './noise.js';
import type { Remedy } from './remedy.js';
import { MASKED } from './samples.js';
import { selecting } from './selectors.js';

const CONTEXT = 60;
/** With more, the text has no pattern that a reader would want to keep. */
const MOST_SCRUBS = 8;

/** One gap, with the steady text on each side. */
interface Site {
  readonly variation: Variation;
  readonly gap: Gap;
  readonly before: string;
  readonly after: string;
  readonly isFirst: boolean;
  readonly isLast: boolean;
}

function sitesOf(variation: Variation): Site[] {
  const [{ text }, gaps] = [variation.runs[0]!, variation.gaps!];
  return gaps.map((gap, at) => {
    const [[start, end]] = gap;
    const [from, to] = [
      Math.max(gaps[at - 1]?.[0][1] ?? 0, start - CONTEXT),
      Math.min(gaps[at + 1]?.[0][0] ?? text.length, end + CONTEXT),
    ];
    const [before, after] = [text.slice(from, start).split(MASKED).at(-1)!, text.slice(end, to).split(MASKED)[0]];
    return {
      variation,
      gap,
      before,
      after,
      isFirst: before.length === start,
      isLast: end + after.length === text.length,
    };
  });
}

const wordBefore = ({ before }: Site): string | undefined =>
  /([\p{L}_][\p{L}_-]*)[^\p{L}\n]*$/u.exec(before)?.[1].replace(/-+$/, '');
const unitOf = ({ after }: Site): string => /^ ?\p{L}+/u.exec(after)?.[0] ?? '';

/** Anchors on one side, from the shortest that holds a word to the longest that is still readable. */
function anchorsIn(steady: string, isLeft: boolean, isEdge: boolean): string[] {
  const pieces =
    steady.match(
      isLeft ? /[\p{L}\p{N}_]+[^\p{L}\p{N}_]*|^[^\p{L}\p{N}_]+/gu : /[^\p{L}\p{N}]*[\p{L}\p{N}]+|[^\p{L}\p{N}]+$/gu,
    ) ?? [];
  const count = Math.min(pieces.length, 4);
  const anchors = Array.from({ length: count }, (_, at) =>
    literal((isLeft ? pieces.slice(-at - 1) : pieces.slice(0, at + 1)).join('')),
  );
  if (!isEdge || pieces.length > count) return anchors;
  return [...anchors, isLeft ? `^${literal(steady)}` : `${literal(steady)}$`];
}

/** The least anchored first. */
function sourcesFor(form: string, { before, after, isFirst, isLast, variation, gap }: Site): string[] {
  const [{ text }, [[start, end]]] = [variation.runs[0]!, gap];
  // No edit may store a secret, so an anchor stops short of one.
  const from = Math.max(0, start - 4 * CONTEXT);
  const secrets = secretsIn(text.slice(from, end + 4 * CONTEXT)).map((range) => range.map((at) => at + from));
  const left = before.slice(
    Math.max(0, ...secrets.filter(([, last]) => last <= start).map(([, last]) => last - start + before.length)),
  );
  const right = after.slice(0, Math.min(...secrets.filter(([first]) => first >= end).map(([first]) => first - end)));
  const lefts = anchorsIn(left, true, isFirst && left === before).map((anchor) =>
    anchor === '^' ? anchor : `(?<=${/^\w/.test(anchor) && !left.includes('\x1b') ? '\\b' : ''}${anchor})`,
  );
  const rights = anchorsIn(right, false, isLast && right === after).map((anchor) => `(?=${anchor})`);
  if (left === '' && right === '' && isFirst && isLast) return [`^${form}$`];
  // A unit after a number belongs to every anchoring.
  const needsRight = /^\p{L}/u.test(after) || lefts.length === 0;
  const sides = (needsRight ? rights : ['', ...rights]).flatMap((own, b) =>
    (lefts.length > 0 ? lefts : ['']).map((other, a) => ({ source: other + form + own, cost: a + b })),
  );
  return sides.sort((a, b) => a.cost - b.cost).map(({ source }) => source);
}

export class Scrubs {
  readonly remedies: Remedy[] = [];
  readonly unsolved = new Set<Variation>();
  /** Steady measurements that a scrub covers too. */
  readonly lucky: string[] = [];

  constructor(
    private readonly comparison: Comparison,
    variations: readonly Variation[],
    private readonly reasonOf: (variation: Variation) => Reason,
  ) {
    const sites = variations.flatMap(sitesOf);
    const keyOf = (site: Site): string =>
      `${reasonOf(site.variation)} ${/^\p{L}/u.test(site.after) ? unitOf(site) : ''}`;
    for (const alike of groupBy(sites, keyOf)) {
      const byWord = groupBy(alike, (site) =>
        wordBefore(site)
          ? /[\p{L}_-]*[^\p{L}]*$/u.exec(site.before)![0].replace(/\d+/g, '0')
          : site.variation.spot.column,
      );
      // Each line may have another word before its time, and then the unit has to do.
      const groups = byWord.length > 3 && this.cover(alike, false) ? [] : byWord;
      for (const group of groups)
        if (groups.length > MOST_SCRUBS || !(this.cover(group, true) || this.coverApart(group)))
          for (const { variation } of group) this.unsolved.add(variation);
    }
  }

  /** Values of several forms may follow the same word. */
  private coverApart(sites: readonly Site[]): boolean {
    const apart = groupBy(sites, ({ variation, before }) => `${variation.spot.column} ${before}`);
    return apart.length > 1 && apart.length <= MOST_SCRUBS && apart.every((own) => this.cover(own, true));
  }

  private cover(sites: readonly Site[], hasOneWord: boolean): boolean {
    const [first] = sites;
    const { spot } = first.variation;
    const values = sites.map(({ gap, variation }) =>
      valuesOf(
        gap,
        variation.runs.map((run) => run!.text),
      ),
    );
    const name = (hasOneWord ? wordBefore(first) : undefined) ?? spot.name ?? '';
    const isNamedByMember = /^(?:is|in|of|at|to|for|was)$/.test(name);
    const hint = isNamedByMember ? (/(\p{L}+) \p{L}+\W*$/u.exec(first.before)?.[1] ?? name) : name;
    const sighting: Sighting = {
      values,
      name: hint,
      before: first.before,
      after: first.after,
      reason: this.reasonOf(first.variation),
    };
    const noise = noiseOf(sighting);
    if (noise === undefined || (!hasOneWord && (noise !== 'measured' || unitOf(first) === ''))) return false;
    const form = formOf(sighting, noise);
    const spots = sites.map(({ variation }) => variation.spot);
    if (noise === 'measured' && this.maskWhole(sites, form, values)) return true;
    const mayBeLuck = noise === 'measured' ? luckAmong(values) : (): boolean => false;
    const sources = hasOneWord ? sourcesFor(form, first) : [`${form}(?=${literal(unitOf(first))}\\b)`];
    const label =
      noise === 'measured' && unitOf(first) && (isNamedByMember || !hasOneWord)
        ? 'duration'
        : name.toLowerCase().replace(/^_+|_+$/g, '') || 'value';
    // With no word to anchor on, it would match in other tests too.
    const hasWord = wordBefore(first) !== undefined || unitOf(first) !== '';
    for (const isEverywhere of hasWord ? [true, false] : [false]) {
      const where = selecting(spots, this.comparison);
      if (!isEverywhere && where.columns.includes('$') && sources[0]?.startsWith('^') && !spot.isKey) return false;
      for (const source of sources) {
        const lucky = this.otherMatches(new RegExp(source, 'g'), sites, isEverywhere ? undefined : where.columns);
        if (lucky === undefined || !lucky.every(mayBeLuck)) continue;
        const selectors = isEverywhere || where.columns.includes('$') ? [] : where.selectors;
        this.remedies.push({
          maker: 'scrub',
          ...where,
          selectors,
          pattern: new RegExp(source),
          options: { as: label },
          noise,
          values,
        });
        for (const value of lucky) this.lucky.push(value);
        return true;
      }
    }
    return false;
  }

  /** A member that is only a measurement and its unit, such as `12ms`, reads better with a mask. */
  private maskWhole(sites: readonly Site[], form: string, values: string[][]): boolean {
    const [{ after: unit, variation }] = sites;
    const { column, step } = variation.spot;
    const isAlone = (site: Site): boolean =>
      site.isFirst && site.isLast && site.before === '' && site.after === unit && site.variation.spot.column === column;
    const isString = variation.spot.isExact && typeof step === 'string' && typeof variation.runs[0]!.shape === 'string';
    const expect = new RegExp(`^${form}${literal(unit)}$`);
    const steady = this.comparison.steadyLeaves.get(column)?.samples.map(({ text }) => text) ?? [];
    if (!isString || !/^ ?\p{L}+$/u.test(unit) || !sites.every(isAlone) || !steady.every((text) => expect.test(text)))
      return false;
    const where = selecting([variation.spot], this.comparison);
    this.remedies.push({ maker: 'mask', ...where, options: { expect }, noise: 'measured', values });
    for (const text of [unit, ...steady.flatMap((own) => [own.slice(0, -unit.length), unit])]) this.lucky.push(text);
    return true;
  }

  /**
   * The steady texts that a pattern matches as well. `undefined` if it misses one of the sites, or matches other noise.
   * @param columns those that it is to be limited to
   */
  private otherMatches(
    pattern: RegExp,
    sites: readonly Site[],
    columns: readonly string[] | undefined,
  ): string[] | undefined {
    const { variations, steadyTexts, steadyLeaves } = this.comparison;
    const wanted = new Map(groupBy(sites, ({ variation }) => variation).map((own) => [own[0].variation, own]));
    const isReached = (column: string): boolean => columns?.some((own) => column.startsWith(own)) ?? true;
    const others: string[] = [];
    for (const variation of variations.filter(({ gaps, spot }) => gaps && isReached(spot.column))) {
      const own = wanted.get(variation) ?? [];
      for (const [run, sample] of variation.runs.entries()) {
        const ends = new Map(own.map(({ gap }) => gap[run]));
        const varied =
          own.length < variation.gaps!.length ? new Set(variation.gaps!.map((gap) => gap[run][0])) : undefined;
        for (const { 0: found, index } of sample!.text.matchAll(pattern)) {
          if (ends.get(index) === index + found.length) ends.delete(index);
          else if (varied?.has(index)) return undefined;
          else if (run === 0) others.push(found);
        }
        if (ends.size > 0) return undefined;
      }
    }
    const steady = columns
      ? [...steadyLeaves].flatMap(([column, { samples }]) => (isReached(column) ? samples.map(({ text }) => text) : []))
      : steadyTexts;
    for (const text of steady) for (const found of text.match(pattern) ?? []) others.push(found);
    return others;
  }
}
