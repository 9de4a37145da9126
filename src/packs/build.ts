import { replaceText, type Rule, scrub } from '../core.js';

const ENDING = String.raw`\.(?:(?:chunk|bundle|min|module)\.)?(?:[cm]?js|css|wasm|html|json|svg|png|jpe?g|gif|webp|avif|ico|woff2?|[ot]tf|eot|mp[34]|webm|txt)\b`;

// Rollup's hashes are any eight of 64 characters, so a name such as `user-settings.js` is told by its syllables.
const ONSET = '(?:s?[cpt][hlr]?|[bfg][lr]?|dr?|wh?|s[hkmnw]?|qu|[hjklmnrv])?';
const VOWEL = '(?:[aeiouy]|a[iuy]|e[aeiy]|i[aeo]|o[aiou]|u[aei])';
const CODA = '(?:[lmnr]?[cdgkpst]|w?[lnr]|[bfmwx]|ck|[cst]h|ght|[cfpsx]t|ll|ss|ff)?';
const SYLLABLES = `(?:${VOWEL}${CODA}${ONSET})*${VOWEL}${CODA}s?`;
const WORD = `(?:${ONSET}|[BCDFGHJ-NP-TVW][hlrt]?|[AEIOU]${CODA}${ONSET})${SYLLABLES}`;
const CAPITALIZED = `(?=[A-Z][a-z]{2})${WORD}`;
const WORDS = String.raw`(?:${WORD}|(?=[a-z]{3})${WORD}${CAPITALIZED}|(?:${WORD}|[a-z]{2,3})[-_](?:${WORD}|[a-z]{2,3}|v\d)|20\d{6})\.`;

/** Back to where the path starts, but not into the slashes of a URL. */
const PATH = String.raw`(?:\b[a-zA-Z]:(?=[\\/][^/]))?(?:[^\s"'${'`'}()<>[\]{}=,;:|*/]|(?<!:\/?)\/){0,1000}`;

const HASH = { as: 'hash', numbered: true, group: 1 };

export const build = (): Rule => [
  scrub(new RegExp(String.raw`[-.](?=[\w-]{8}${ENDING})(?<=\w.)(?!${WORDS})([\w-]{8})`), HASH),
  // webpack's are hex: after the name, or in place of it.
  scrub(
    new RegExp(
      String.raw`${ENDING}(?<=(?:[-.](?=[\da-f]{9,32}\.)(?!\d{9,14}\.)|(?<![\w.-])(?=[\da-f]{16,32}\.))([\da-f]{9,32})${ENDING})`,
    ),
    HASH,
  ),
  // CDK's are SHA-256: of a file, a folder, an image, and in version 1's parameters.
  scrub(/\.(?:zip|json|jar)(?<=\b([\da-f]{64})\.\w{3,4})/, HASH),
  scrub(/(?:asset\.|AssetParameters|container-assets-[\w${}:.-]{1,100}:)([\da-f]{64})/, HASH),
  replaceText(/node_modules[\\/]\.(?:pnpm|store|bun)[\\/][^\\/\s]{1,255}[\\/]node_modules/, 'node_modules'),
  scrub(new RegExp(String.raw`node_modules(?=[\\/][\w@.])(?<![\w.-]node_modules)(?<=(${PATH}node_modules))`), {
    as: 'node_modules',
    group: 1,
  }),
];
