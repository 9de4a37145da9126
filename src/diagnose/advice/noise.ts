// What some places had in each run goes in, and which kind of noise that is comes out, if it is noise at all. Varying is
// no proof of that: a race varies too. So a word, a boolean or an amount is never noise.
import { wordsOf } from '../../platform/support/text.js';
import { nameScore } from '../../rules/presets/detectors/letterPairs.js';
import { isIdName } from '../../rules/presets/stable/ids.js';
import { looksGenerated } from '../secrets/secrets.js';

/** `machine` is a host's name, or a folder's. */
export type Noise = 'measured' | 'generated' | 'counter' | 'machine';

/** Why a value varies, as far as is known. What is `held` needs no rule, since the clock or a variable is to be set. */
export type Reason = 'chance' | 'order' | 'machine' | 'held';

export interface Sighting {
  /** For each place, what each run has there. */
  readonly values: readonly (readonly string[])[];
  /** The member's name, or in a text the word before it. */
  readonly name: string;
  /** In a text, what stands right before and after it. */
  readonly before?: string;
  readonly after?: string;
  readonly reason: Reason;
}

export const NUMBER = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/;
const UNIT = /^ ?(?:[mµμun]?s|secs?|(?:milli)?seconds?|[kKMG]i?B)\b/;
const AMOUNT =
  /^(?:total|sum|amount|price|cost|balance|cents|tax|fee|discount|count|quantity|qty|stock|length|size|score|points|calls|attempts?|retries|hits|status|percent|rate)$/;
const MEASURE =
  /^(?:took|elapsed|duration|latency|uptime|runtime|time|timing|ttfb|rtt|ms|millis|milliseconds|seconds|ns|memory|heap|rss|cpu|drift|skew|lag|jitter)$/;
const MADE_UP = /^(?:seed|nonce|salt|hash|key|token|code|pin|otp|ref|pid|port|random|revision|sequence|serial)$/;

/** Whether nearly every run has a value of its own. A race has a few outcomes, which come again. */
function isFresh({ values }: Sighting): boolean {
  const distinct = values.reduce((sum, own) => sum + new Set(own).size, 0);
  return distinct >= 0.9 * values.length * values[0].length;
}

function noiseOfNumbers(sighting: Sighting, all: readonly string[]): Noise | undefined {
  const { values, name, before = '', after = '', reason } = sighting;
  const words = wordsOf(name);
  const last = words.at(-1) ?? '';
  const areWhole = all.every((value) => /^-?\d+$/.test(value));
  const areRound = areWhole && all.every((value) => Number(value) % 10 === 0);
  if (UNIT.test(after)) return areRound ? undefined : 'measured';
  if (AMOUNT.test(last) || /[$€£¥]$/.test(before)) return undefined;
  if (isMeasureName(name)) return areRound ? undefined : 'measured';
  const isId = isIdName(name) || MADE_UP.test(last) || /\w[-_/]$|#$|[a-z]$/i.test(before);
  // As in "3 items".
  if (!isId && /^ (?!(?:was|has|does)\b)\p{L}{2,}s\b/u.test(after)) return undefined;
  if (reason === 'order' && areWhole) return areRound && !isId ? undefined : 'counter';
  if (!isFresh(sighting)) return undefined;
  if (!areWhole) return all.filter((value) => /\.\d{6}/.test(value)).length * 2 > all.length ? 'measured' : undefined;
  // Five random numbers rise once in 120 times, but not in small steps.
  const isStep = (step: number): boolean => step > 0 && step < 10_000;
  const isRising = values.every((own) =>
    own.every((value, run) => run === 0 || isStep(Number(value) - Number(own[run - 1]))),
  );
  if (isId && isRising && !areRound) return 'counter';
  const isLong = all.filter(({ length }) => length >= (isId ? 4 : 6)).length * 2 > all.length;
  return isLong && !areRound ? 'generated' : undefined;
}

/** A short token says little alone, so all of them are weighed together. */
function areRandom(distinct: readonly string[]): boolean {
  const some = distinct.slice(0, 50);
  if (some.every(looksGenerated)) return true;
  const isTokenLike =
    some.every((value) => /^[\w+/=.~$:-]{4,}$/.test(value)) && some.some((value) => /[a-z]/i.test(value));
  if (!isTokenLike || some.length < 3) return false;
  const alphabet = some.some((value) => /[A-Z]/.test(value)) && some.some((value) => /[a-z]/.test(value)) ? 62 : 36;
  const score = some.reduce((sum, value) => sum + nameScore(value.replace(/[^\w-]/g, '-'), alphabet), 0);
  return score < 0 || some.every((value) => /^[\da-f]{6,}$/.test(value));
}

export function noiseOf(sighting: Sighting): Noise | undefined {
  const all = sighting.values.flat();
  const distinct = [...new Set(all)];
  if (sighting.reason === 'machine')
    return distinct.every((value) => /^[\w./\\:-]+$/.test(value) && !/^(?:true|false)$/.test(value))
      ? 'machine'
      : undefined;
  if (distinct.every((value) => NUMBER.test(value))) return noiseOfNumbers(sighting, all);
  // A seeded generator gives the same values again, unless the order of the tests changes.
  return (isFresh(sighting) || (sighting.reason === 'order' && distinct.length > 2)) && areRandom(distinct)
    ? 'generated'
    : undefined;
}

/** Whether a measured number may be below zero. */
export function isSigned({ values, name }: Sighting): boolean {
  return (
    /offset|drift|skew|delta|diff/i.test(name) ||
    !isMeasureName(name) ||
    values.some((own) => own.some((value) => value[0] === '-'))
  );
}

export function isMeasureName(name: string): boolean {
  return wordsOf(name).some((word) => MEASURE.test(word));
}

/**
 * Tells whether a steady number could be one more of some measurements, which came out the same by luck. Only coarse
 * ones do: no two readings share nine decimals.
 */
export function luckAmong(values: readonly (readonly string[])[]): (value: string) => boolean {
  const [all, isCoarse] = [values.flat(), (value: string): boolean => /^-?\d+(?:\.\d{1,3})?$/.test(value)];
  const most = all.reduce((top, value) => Math.max(top, Math.abs(Number(value))), 0);
  const mayRecur = all.filter(isCoarse).length * 2 > all.length;
  return (value) => value === '0' || (mayRecur && isCoarse(value) && Math.abs(Number(value)) <= 5 * most + 5);
}
