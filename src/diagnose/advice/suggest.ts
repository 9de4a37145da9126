// The runs of a factory go in. Out comes what varied, with rules that were tried on those runs: they steady
// them, and leave in sight all that was the same. Where there are no such rules, none come out.
import { keyNode } from '../../engine/tree/nodes.js';
import { PACKS } from '../../packs/index.js';
import { describe } from '../../platform/support/describe.js';
import { mask } from '../../rules/printing/mask.js';
import { relativeTime } from '../../rules/printing/relativeTime.js';
import { replace } from '../../rules/printing/replace.js';
import { round } from '../../rules/printing/round.js';
import { unordered } from '../../rules/printing/unordered.js';
import { within } from '../../rules/reach/within.js';
import { callLabel, type Rule } from '../../rules/rule.js';
import { withLast } from '../../rules/scopes/sieve.js';
import type { RuleList } from '../../rules/scopes/state.js';
import { scrub } from '../../rules/text/scrub.js';
import { omit } from '../../rules/visibility/omit.js';
import { Report } from '../explain/report.js';
import { bulkyMembers } from './bulk.js';
import { columnOf, Comparison, type Variation } from './compare.js';
import { withNumbers } from './numbering.js';
import { findRemedies, type Remedy } from './remedies.js';
import { descendantsOf, MASKED, sampleOf, textIn } from './samples.js';
import { common, wordsIn } from './words.js';

/** One call of a factory. */
export interface Run {
  readonly value: unknown;
  /** Made at once, since a later call may change the value. */
  readonly report: Report;
}

export interface Suggestion {
  readonly rule: Rule;
  /** The rule as code to paste. */
  readonly code: string;
  /** The paths of the variations that it is for. A pack does not say. */
  readonly covers?: readonly string[];
  /** The path of the bulky member that it leaves out. */
  readonly holder?: string;
}

export interface Advice {
  readonly variations: readonly Variation[];
  /** None if no safe rule exists. */
  readonly suggestions: readonly Suggestion[];
}

/** Leaves `$.` out, unless the shorter selector would match other members too. */
function selectorFor(path: string, allPaths: ReadonlySet<string>): string {
  const names = (text: string): string => columnOf(text).slice(1).replaceAll('[*]', '');
  const isAmbiguous =
    path.includes('.*') ||
    [...allPaths].some((other) => names(other).endsWith(names(path)) && names(other) !== names(path));
  return /^\$\.(?!\$)/.test(path) && !isAmbiguous ? path.slice(2) : path;
}

function suggestionFor(
  { maker, paths, source, decimals, label, numbered }: Remedy,
  allPaths: ReadonlySet<string>,
): Suggestion {
  const selectors = paths.map((path) => selectorFor(path, allPaths));
  const selector = selectors.length === 1 ? selectors[0] : selectors;
  const options = { ...(label && { as: label }), ...(numbered && { numbered }) };
  const call = (name: string, ...given: unknown[]): string =>
    callLabel(name, ...given.filter((item) => item !== options || label));
  if (maker === 'mask') return { rule: mask(selector, options), code: call(maker, selector, options) };
  if (maker === 'round')
    return { rule: round(selector, { decimals: decimals! }), code: call(maker, selector, { decimals }) };
  if (maker === 'replace')
    return { rule: replace(selector, () => '<varies>'), code: `replace(${describe(selector)}, () => '<varies>')` };
  if (maker !== 'scrub')
    return { rule: { omit, unordered, relativeTime }[maker](selector), code: call(maker, selector) };
  const pattern = new RegExp(source!);
  const [rule, code] = [scrub(pattern, options), call(maker, pattern, options)];
  return paths.length === 0
    ? { rule, code }
    : { rule: within(selector, rule), code: `within(${describe(selector)}, ${code})` };
}

function isSteady(reports: readonly Report[]): boolean {
  return reports.every(({ view }) => view.text === reports[0].view.text);
}

export function comparisonOf(reports: readonly Report[], isNumbered = false): Comparison {
  return new Comparison(reports.map((report) => sampleOf(report, isNumbered)));
}

class Adviser {
  readonly first: Comparison;
  private readonly allPaths: ReadonlySet<string>;

  constructor(
    private readonly runs: readonly Run[],
    private readonly rules: RuleList,
  ) {
    this.first = comparisonOf(runs.map(({ report }) => report));
    this.allPaths = new Set(runs.flatMap(({ report }) => report.members().map((place) => columnOf(place.path()))));
  }

  advise(): readonly Suggestion[] {
    const omits = bulkyMembers(this.first).map((holder) => ({
      ...suggestionFor({ maker: 'omit', paths: [holder], covers: [] }, this.allPaths),
      holder,
    }));
    if (omits.length === 0) return this.adviseOnLeaves();
    const reports = this.replay(omits);
    if (isSteady(reports)) return omits;
    const rest = this.runs.map(({ value }, at) => ({
      value: withLast(
        value,
        omits.map(({ rule }) => rule),
      ),
      report: reports[at],
    }));
    const more = new Adviser(rest, this.rules).adviseOnLeaves();
    return more.length === 0 ? [] : [...omits, ...more];
  }

  private adviseOnLeaves(): readonly Suggestion[] {
    // A factory that changes one object has left nothing to try rules on. Each was still tried on its own texts.
    if (isSteady(this.replay([]))) {
      const { remedies, unsolved } = findRemedies(this.first);
      return unsolved.length > 0 ? [] : this.written(withNumbers(remedies));
    }
    const [packs, comparison] = this.choosePacks();
    const { remedies, unsolved } = findRemedies(comparison);
    const steady = packs.length === 0 ? comparison.steady : this.first.steady;
    if (unsolved.length > 0) return [];
    for (const attempt of [withNumbers(remedies), remedies]) {
      const suggestions = this.settleNumbers([...packs, ...this.written(attempt)]);
      if (suggestions && this.keeps(steady, this.replay(suggestions))) return suggestions;
    }
    return [];
  }

  private written(remedies: readonly Remedy[]): Suggestion[] {
    return remedies.map((remedy) => ({
      ...suggestionFor(remedy, this.allPaths),
      covers: remedy.covers.map(({ path }) => columnOf(path)),
    }));
  }

  private replay(suggestions: readonly Suggestion[]): Report[] {
    const added = suggestions.map(({ rule }) => rule);
    return this.runs.map(({ value, report }) => new Report(withLast(value, added), this.rules, report.layout));
  }

  private keeps(steady: readonly string[], [report]: readonly Report[]): boolean {
    const left = descendantsOf(sampleOf(report)).flatMap(({ text, place }) => {
      const key = place?.decision!.key;
      return [...wordsIn(text), ...wordsIn(key ? textIn(report, keyNode(key), () => MASKED) : '')];
    });
    return common([steady, left]).length === steady.length;
  }

  /** The packs that take some variation away, and nothing steady. */
  private choosePacks(): [Suggestion[], Comparison] {
    const chosen: Suggestion[] = [];
    let comparison = this.first;
    const sizeOf = ({ variations }: Comparison): number =>
      variations.reduce((sum, { gaps }) => sum + (gaps?.length ?? 1), 0);
    for (const [name, rules] of Object.entries(PACKS)) {
      if (!comparison.variations.some(({ kind }) => kind !== 'order')) break;
      const pack = { rule: rules(), code: `presets.${name}` };
      const reports = this.replay([...chosen, pack]);
      const next = comparisonOf(reports);
      if (sizeOf(next) >= sizeOf(comparison) || !this.keeps(this.first.steady, reports)) continue;
      chosen.push(pack);
      comparison = next;
    }
    return [chosen, comparison];
  }

  /** What may be left is which ids are equal: from the order of look-alike items, or from one that changes sides. */
  private settleNumbers(found: readonly Suggestion[]): readonly Suggestion[] | undefined {
    const reports = this.replay(found);
    if (isSteady(reports)) return found;
    const plain = comparisonOf(reports);
    if (plain.variations.length > 0) return undefined;
    const sorts = this.written(
      [...plain.lookAlikes].map((path) => ({ maker: 'unordered', paths: [path], covers: [] })),
    );
    const { remedies, unsolved } = findRemedies(comparisonOf(reports, true));
    const masks = unsolved.length === 0 ? this.written(remedies.filter(({ maker }) => maker === 'mask')) : [];
    return [...sorts.map((sort) => [sort]), sorts, masks]
      .map((more) => [...found, ...more])
      .find((all) => isSteady(this.replay(all)));
  }
}

export function adviceFor(runs: readonly Run[], rules: RuleList): Advice {
  const adviser = new Adviser(runs, rules);
  const { variations } = adviser.first;
  const byNumbers = (): Variation[] =>
    comparisonOf(
      runs.map(({ report }) => report),
      true,
    ).variations;
  return { variations: variations.length > 0 ? variations : byNumbers(), suggestions: adviser.advise() };
}
