// A remedy is a rule as data. `check`, `--write` and `toBeStable` all use these, and only here does one become a rule,
// code or words.
import { PACKS } from '../../packs/index.js';
import { quote } from '../../platform/support/describe.js';
import { isPlainObject, isRegExp } from '../../platform/support/kinds.js';
import { mask } from '../../rules/printing/mask.js';
import { relativeTime } from '../../rules/printing/relativeTime.js';
import { round } from '../../rules/printing/round.js';
import { unordered } from '../../rules/printing/unordered.js';
import { within } from '../../rules/reach/within.js';
import type { Rule } from '../../rules/rule.js';
import { parseJson } from '../../rules/text/parseJson.js';
import { scrub } from '../../rules/text/scrub.js';
import { unorderedText } from '../../rules/text/unorderedText.js';
import { keep } from '../../rules/visibility/keep.js';
import { omit } from '../../rules/visibility/omit.js';
import type { Noise } from './noise.js';

const MAKERS = { keep, mask, omit, parseJson, relativeTime, round, scrub, unordered, unorderedText };

/** What a mask expects of a number. */
export const NUMBER_CHECKS = {
  whole: { code: 'Number.isInteger', test: Number.isInteger, words: 'a whole number' },
  finite: { code: 'Number.isFinite', test: Number.isFinite, words: 'a number' },
  positive: { code: '(n) => n >= 0', test: (n: number): boolean => n >= 0, words: 'a number from 0 up' },
};

type NumberCheck = (typeof NUMBER_CHECKS)[keyof typeof NUMBER_CHECKS];

export interface Remedy {
  readonly maker: keyof typeof MAKERS | 'pack';
  /** For a `scrub`, those of a `within` around it, if it needs one. */
  readonly selectors: readonly string[];
  readonly pattern?: RegExp;
  readonly pack?: keyof typeof PACKS;
  readonly options?: {
    readonly as?: string;
    readonly numbered?: boolean;
    readonly expect?: RegExp | NumberCheck;
    readonly decimals?: number;
    readonly split?: string | RegExp;
    readonly only?: RegExp;
  };
  /** The columns that it is for, and the same as a report names them. */
  readonly columns: readonly string[];
  readonly labels: readonly string[];
  readonly noise?: Noise;
  /** For each place that it masks, what each run has there. */
  readonly values?: readonly (readonly string[])[];
}

function argumentsOf({ selectors, pattern, options = {} }: Remedy): unknown[] {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return [
    pattern ?? (selectors.length === 1 ? selectors[0] : selectors),
    ...(given.length > 0 ? [Object.fromEntries(given)] : []),
  ];
}

export function ruleOf(remedy: Remedy): Rule {
  const { maker, pack, selectors, options } = remedy;
  if (maker === 'pack') return PACKS[pack!]();
  const expect = options?.expect && !isRegExp(options.expect) ? options.expect.test : options?.expect;
  const rule = (MAKERS[maker] as (...given: unknown[]) => Rule)(
    ...argumentsOf({ ...remedy, options: { ...options, expect: expect as RegExp } }),
  );
  return maker === 'scrub' && selectors.length > 0 ? within([...selectors], rule) : rule;
}

/** How a file writes its strings, and what it calls snapsieve's exports. */
export interface Spelling {
  readonly string: (text: string) => string;
  readonly name: (name: string) => string;
}

export function codeOf(remedy: Remedy, { string, name }: Spelling = { string: quote, name: String }): string {
  const { maker, pack, selectors } = remedy;
  const write = (value: unknown): string => {
    if (typeof value === 'string') return string(value);
    if (Array.isArray(value)) return `[${value.map(write).join(', ')}]`;
    if (!isPlainObject(value)) return String(value);
    if ('code' in value) return value.code as string;
    return `{ ${Object.entries(value)
      .map(([key, own]) => `${key}: ${write(own)}`)
      .join(', ')} }`;
  };
  if (maker === 'pack') return `${name('presets')}.${pack}`;
  const call = `${name(maker)}(${argumentsOf(remedy).map(write).join(', ')})`;
  return maker === 'scrub' && selectors.length > 0
    ? `${name('within')}(${write(selectors.length === 1 ? selectors[0] : selectors)}, ${call})`
    : call;
}

/** What a snapshot no longer checks with it. `undefined` if it checks no less. */
export function lossOf({ maker, pack, labels, options = {} }: Remedy): string | undefined {
  const where =
    labels.length > 3 ? `${labels.slice(0, 3).join(', ')} and ${labels.length - 3} more` : labels.join(' and ');
  const { expect, numbered, decimals, as } = options;
  const kept = [expect && (isRegExp(expect) ? 'its form' : `that it is ${expect.words}`), numbered && 'what it equals'];
  const still = (checks: unknown[]): string => `. Still checked: ${checks.filter(Boolean).join(', and ')}`;
  const losses: Partial<Record<Remedy['maker'], string>> = {
    mask: `the value of ${where}${still(kept)}`,
    scrub: `the value of each <${as}> in ${where}${still(['its form', ...kept])}`,
    omit: `all of ${where}`,
    round: `the digits of ${where} past ${decimals} decimals`,
    unordered: `the order of ${where}`,
    unorderedText: `the order of the ${options.split === undefined ? 'lines' : 'parts'} of ${where}`,
    parseJson: `the spacing and the order of keys in ${where}`,
    pack: `what presets.${pack} masks, as in ${where}`,
  };
  return losses[maker];
}
