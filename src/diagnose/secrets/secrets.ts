// A value goes in, and whether it may be a secret comes out. No report prints such a value, and no edit stores one.
import { isSecretName } from '../../model/selectors/predicates.js';
import { PACKS } from '../../packs/index.js';
import { realProcess } from '../../platform/host/node.js';
import { testGlobal } from '../../platform/support/globals.js';
import { cached, lazy } from '../../platform/support/shared.js';
import { wordsOf } from '../../platform/support/text.js';
import { type Detector, eachMatch } from '../../rules/detector.js';
import { nameScore } from '../../rules/presets/detectors/letterPairs.js';
import { alphabetOf } from '../../rules/presets/detectors/writtenIds.js';
import { flattenRules } from '../../rules/rule.js';

export type Range = readonly [start: number, end: number];

/** What a report has in its place. */
export const NOT_SHOWN = '[may be a secret]';

const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/i;
const SHORTEST_GENERATED = 12;

/** Whether a word is likelier to come from a generator than from a person. */
export function looksGenerated(value: string): boolean {
  if (value.length < SHORTEST_GENERATED || value.length > 4096 || !/^[\w+/=.~:-]+$/.test(value)) return false;
  const isRandom = (part: string): boolean =>
    part.length >= SHORTEST_GENERATED && /[a-z]/i.test(part) && nameScore(part, alphabetOf(part)) < 0;
  return UUID.test(value) || value.split(/[^a-z\d]+/i).some(isRandom) || isRandom(value.replace(/[^\w-]/g, '-'));
}

const names = new Map<string, 'secret' | 'key' | 'other'>();

/** `presets.secrets` knows a `secret`. A `key` holds one only if its value looks generated. */
function kindOfName(name: string): 'secret' | 'key' | 'other' {
  return cached(names, name, () => {
    if (isSecretName(name)) return 'secret';
    return /(?:key|token|secret)s?$/.test(wordsOf(name).at(-1) ?? '') ? 'key' : 'other';
  });
}

export function holdsSecrets(name: string): boolean {
  return kindOfName(name) === 'secret';
}

/** A placeholder, or what a logger prints in place of a secret. */
const HIDDEN_ALREADY = /<[a-z][^<>]*>|^\W*(?:redacted|hidden|filtered|masked|x+)?\W*$/i;

/** A design system has tokens too. */
const A_STYLE = /^(?:#[\da-f]{3,8}|(?:rgb|hsl|var|calc)a?\(.*|-?[\d.]+(?:px|r?em|m?s|%)(?: .*)?|none|transparent)$/i;

function isSecretByName(value: string, name: string): boolean {
  const kind = kindOfName(name);
  return kind === 'secret'
    ? !HIDDEN_ALREADY.test(value) && !A_STYLE.test(value)
    : kind === 'key' && looksGenerated(value);
}

const forms = lazy((): Detector[] =>
  flattenRules('credentials', PACKS.credentials()).flatMap(({ action }) =>
    action.kind === 'scrub' ? action.detector : [],
  ),
);

const verdicts = new Map<string, boolean>();

/** A path may have a random part, and is no secret. */
function isSecretVariable(value: string): boolean {
  return cached(verdicts, value, () => !/^(?:\/|\w:)[\w.-]*[\\/]/.test(value) && looksGenerated(value));
}

/** Reading the real environment is slow, and a test in a sandbox changes only its own copy. */
const outsideSandbox = lazy(() => Object.values(realProcess?.env ?? {}));

/** The values in the environment that look generated, as it is now. */
export function secretVariables(): string[] {
  const own = testGlobal().process?.env;
  const values = [...Object.values(own ?? {}), ...(own === realProcess?.env ? [] : outsideSandbox())];
  return [...new Set(values)].filter((value) => typeof value === 'string' && isSecretVariable(value)) as string[];
}

const variables = lazy(() => new Set(secretVariables()));

/** Adds values that have come into an environment since the first question, or are in another process's. */
export function knowSecrets(values: readonly string[]): void {
  for (const value of values) variables().add(value);
}

/** As in JSON, in code, in a header and in a query. */
const NAMED =
  /(?<![\w-])([\w-]{3,60})\\*["']?(?: ?[:=] ?\\*["']([^"'\\\n]+)|=([^\s"'&;,<>(){}]+)|: ((?:Bearer |Basic )?[^\s"',;<>(){}]+)$)/gm;

/** Where the secrets in a text stand, in order and apart. */
export function secretsIn(text: string, name?: string): Range[] {
  if (name !== undefined && isSecretByName(text, name)) return [[0, text.length]];
  if (text.length < 8) return [];
  const ranges: [number, number][] = [];
  for (const detector of forms()) detector.find(text, (start, end) => ranges.push([start, end]));
  for (const value of variables())
    for (let at = text.indexOf(value); at >= 0; at = text.indexOf(value, at + 1)) ranges.push([at, at + value.length]);
  if (/key|token|secret|pass|pwd|jwt|credential|authori/i.test(text)) {
    eachMatch(NAMED, text, ({ 0: whole, 1: own, 2: quoted, 3: inQuery, 4: inHeader, index }) => {
      const value = quoted ?? inQuery ?? inHeader;
      if (isSecretByName(value, own)) ranges.push([index + whole.length - value.length, index + whole.length]);
    });
  }
  const joined: [number, number][] = [];
  for (const range of ranges.sort((a, b) => a[0] - b[0])) {
    const last = joined.at(-1);
    if (last && range[0] <= last[1]) last[1] = Math.max(last[1], range[1]);
    else if (!/^<[^<>]*>?$/.test(text.slice(...range))) joined.push(range);
  }
  return joined;
}

/** A stretch of a text, without the secrets that reach into it. */
export function concealedPart(text: string, secrets: readonly Range[], [start, end]: Range = [0, text.length]): string {
  let [result, from] = ['', start];
  for (const [first, last] of secrets) {
    if (last <= start || first >= end) continue;
    result += text.slice(from, Math.max(from, first)) + NOT_SHOWN;
    from = Math.min(last, end);
  }
  return result + text.slice(from, end);
}

/** @param name of the member that has it */
export function concealed(text: string, name?: string): string {
  const secrets = secretsIn(text, name);
  return secrets.length === 0 ? text : concealedPart(text, secrets);
}
