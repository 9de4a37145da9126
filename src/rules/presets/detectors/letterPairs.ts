// Tells names that people write from random ids, by how much likelier a text is as a name than as a draw.
// The odds of a name are a true probability distribution. So by Markov's inequality, a random text
// scores n bits or more less than once in 2^n.
import { lazy } from '../../../platform/support/shared.js';

/**
 * A row for each letter and a last one for a word's start; a column for each next letter and a last one for a
 * word's end. A cell is the cost in half bits, in base 36. They were counted from the words in npm packages'
 * READMEs and declarations, TypeScript's own aside. What `strict` prints depends on them, so they never change.
 */
const PAIRS = [
  'l989kean9jd697nan685cbfgcjb',
  '6heh5jim8am5hk7hn89f7mmlan7',
  '7jci6nm79l89io4km9d69okoeo9',
  'aijb4keo7klcfh8jod9gahjmeo3',
  '9g97cbeifinab7hbe669jcfafo4',
  '7jhk78mo4oo9mf5io9da8oloao7',
  'bill5jc97klbfablo9ae9kloii2',
  '5jon4ojo6oofeh6ll9e8aojoeo5',
  'bc899aaonme8947bka87jaofodd',
  '6hil4lhfejjihf7cgi3l8hgjhfa',
  '8gjf3cbj6kkfn9fiki7gdkelil4',
  '7gha5gim6ih6lk7fohaaafho7o6',
  '5akf4oeo7endah76oobjaknmgo6',
  '9k878c6jajedge9dol76cdkoem5',
  'dba9fcdmdhe984b9o5a98a9ikj9',
  '6lle5lheaoh6bg68o6a8alnkfo8',
  'ofjohoejcjhbjjghjgoo0jghgo9',
  '7icc4eci7odebb7gob88bfgobo5',
  'bnbj6gma8ogfghaakh969ghldo3',
  '7mdj5hk76modgl9do89abofkao4',
  'a9ab8fbn9ol686g8o666looiooc',
  '5knj2nbo5moojoaooghjfmojlo9',
  '6ikg6lg65lkel87jl88lnoajoo5',
  '7j8i8ihf7nngfie4jji5jojheo5',
  'cffhcghmbnkbc997of9clmdloh1',
  '6goj2ode6ohffj9jjofjejohch6',
  '897889bb8dfa9a98h878acakeko',
];
const EDGE = 26;

const odds = lazy(() =>
  PAIRS.map((row) => {
    const cells = Array.from(row, (cell) => 2 ** (-parseInt(cell, 36) / 2));
    const sum = cells.reduce((a, b) => a + b);
    return cells.map((cell) => cell / sum);
  }),
);

type Kind = 'lower' | 'upper' | 'digit' | 'mark';

/** The odds of each kind of character where no word goes on. Those for `mark` are shared by `-` and `_`. */
const AFTER: Record<Kind, Record<Kind, number>> = {
  lower: { lower: 0, upper: 0.72, digit: 0.08, mark: 0.2 },
  upper: { lower: 0, upper: 0.3, digit: 0.2, mark: 0.5 },
  digit: { lower: 0.05, upper: 0.15, digit: 0.62, mark: 0.18 },
  mark: { lower: 0.4, upper: 0.4, digit: 0.16, mark: 0.04 },
};

function kindOf(char: string | undefined): Kind {
  if (char === undefined || char === '-' || char === '_') return 'mark';
  if (char <= '9') return 'digit';
  return char <= 'Z' ? 'upper' : 'lower';
}

function oddsAt(text: string, at: number): number {
  const [before, last, next] = [kindOf(text[at - 2]), kindOf(text[at - 1]), kindOf(text[at])];
  const letter = (index: number): number => (text.charCodeAt(index) | 32) - 97;
  const isLetter = next === 'lower' || next === 'upper';
  const anew =
    AFTER[last][next] * (isLetter ? 0.9 * odds()[EDGE][letter(at)] + 0.1 / 26 : 1 / (next === 'digit' ? 10 : 2));
  if (last === 'digit' || last === 'mark') return anew;
  const row = odds()[letter(at - 1)];
  // A lone capital nearly always starts a word. After two, the text is likely to go on in capitals.
  const ends = last === 'upper' && before !== 'upper' ? 0.05 : row[EDGE];
  const inCapitals = Number(last === 'upper') * (before === 'upper' ? 0.8 : 0.1);
  const goesOn = isLetter ? (row[letter(at)] / (1 - row[EDGE])) * (next === 'upper' ? inCapitals : 1 - inCapitals) : 0;
  return ends * anew + (1 - ends) * goesOn;
}

/** In bits, how much likelier text of letters, digits, `-` and `_` is as a name than as a draw from so many characters. */
export function nameScore(text: string, alphabetSize: number): number {
  let bits = 0;
  for (let at = 0; at < text.length; at++) bits += Math.log2(oddsAt(text, at) * alphabetSize);
  return bits;
}
