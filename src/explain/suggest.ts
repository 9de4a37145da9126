import { mask } from '../rules/printing/mask.js';
import { replace } from '../rules/printing/replace.js';
import { unordered } from '../rules/printing/unordered.js';
import type { Rule } from '../rules/rule.js';
import { omit } from '../rules/visibility/omit.js';
import { sieve, unwrap } from '../scopes/sieve.js';
import type { RuleList } from '../scopes/state.js';
import { quote } from '../support/describe.js';
import { Report } from './report.js';
import { type Sample, sampleOf, signatureOf } from './samples.js';
import { allColumns, type Column, findVariations, rootColumn, type Variation } from './variations.js';

/** One call of a factory. */
export interface Run {
  readonly value: unknown;
  /** Made at once, since a later call may change the value. */
  readonly report: Report;
}

export interface Suggestion extends Variation {
  readonly rule: Rule;
  /** The rule as code to paste. */
  readonly code: string;
}

/** Leaves `$.` out, unless the shorter selector would match other members too. */
function selectorFor(path: string, columns: readonly Column[]): string {
  const names = (text: string): string => text.slice(1).replaceAll('[*]', '');
  const isAmbiguous =
    path.includes('.*') ||
    columns.some((other) => names(other.path).endsWith(names(path)) && names(other.path) !== names(path));
  return /^\$\.(?!\$)/.test(path) && !isAmbiguous ? path.slice(2) : path;
}

function suggestionFor(variation: Variation, columns: readonly Column[]): Suggestion {
  const selector = selectorFor(variation.path, columns);
  const text = quote(selector);
  switch (variation.remedy) {
    case 'mask':
      return { ...variation, rule: mask(selector), code: `mask(${text})` };
    case 'mask with a label':
      return { ...variation, rule: mask(selector, { as: 'varies' }), code: `mask(${text}, { as: 'varies' })` };
    case 'unordered':
      return { ...variation, rule: unordered(selector), code: `unordered(${text})` };
    case 'omit':
      if (selector === '$')
        return { ...variation, rule: replace('$', () => 'varies'), code: "replace('$', () => 'varies')" };
      return { ...variation, rule: omit(selector), code: `omit(${text})` };
  }
}

function isSteady(reports: readonly Report[]): boolean {
  return reports.every(({ view }) => view.text === reports[0].view.text);
}

/** A list of items that differ only in their ids: a shuffle of it shows only in the numbers. */
function hasLookAlikes({ runs }: Column): boolean {
  const repeats = ({ isSorted, children }: Sample): boolean =>
    !isSorted && new Set(children.map(signatureOf)).size < children.length;
  return runs.flat().some(repeats);
}

/** What varies between the runs, with rules that were tried on those runs' values. */
export function suggestRules(runs: readonly Run[], rules: RuleList): Suggestion[] {
  const samplesOf = (reports: readonly Report[], isNumbered: boolean): Sample[] =>
    reports.map((report) => sampleOf(report, isNumbered));
  const retry = (suggestions: readonly Suggestion[]): Report[] => {
    const added = suggestions.map(({ rule }) => rule);
    return runs.map(({ value }) => {
      const inner = unwrap(value) ?? { value, rules: [] };
      return new Report(sieve(inner.value, inner.rules, added), rules);
    });
  };
  const first = runs.map(({ report }) => report);
  const columns = allColumns(rootColumn(samplesOf(first, false)));
  const suggest = (variations: readonly Variation[]): Suggestion[] =>
    variations.map((variation) => suggestionFor(variation, columns));
  const found = suggest(findVariations(samplesOf(first, false)));
  const reports = found.length === 0 ? first : retry(found);
  if (isSteady(reports)) return found;

  // What is left is which ids are equal.
  const numbered = suggest(findVariations(samplesOf(reports, true)));
  const values = numbered.at(0)?.values ?? ['', ''];
  const lists = allColumns(rootColumn(samplesOf(reports, false))).filter(hasLookAlikes);
  const sorts = suggest(lists.map(({ path }) => ({ path, values, remedy: 'unordered' })));
  const cure = [...sorts.map((sort) => [sort]), sorts, numbered].find((more) => isSteady(retry([...found, ...more])));
  if (cure) return [...found, ...cure];
  const [a, b] = new Set(first.map(({ view }) => view.text));
  return suggest([{ path: '$', values: [a, b], remedy: 'mask' }]);
}
