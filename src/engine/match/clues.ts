// One pass over a text finds the clues of all the detectors, and only those whose clue is there get to search it.
import type { RuleOf } from './ranked.js';

type Scrubber = RuleOf<'scrub'>;

/** A text this long has most clues, and the detectors skip through it faster than this pass would. */
const LONGEST = 2000;
/** More detectors than this share bits. */
const BITS = 8;

function cluesIn(text: string, roles: Uint16Array): number {
  let found = 0;
  for (let at = 0, started = 0; at < text.length; at++) {
    const role = roles[text.charCodeAt(at) & 255];
    found |= started & role;
    started = role >> BITS;
  }
  return found;
}

/** Gives those of the scrubbers whose clue a text has. One with no clue, as a user's, is always among them. */
export function byClues(scrubbers: readonly Scrubber[]): (text: string) => readonly Scrubber[] {
  // By the low byte of a character: the clues that it can end, and above those, the ones that it can start.
  const roles = new Uint16Array(256);
  const bits = new Map<Scrubber, number>();
  for (const rule of scrubbers) {
    if (rule.action.detector.clue === undefined) continue;
    const [firsts, seconds] = rule.action.detector.clue;
    const bit = 1 << (bits.size % BITS);
    bits.set(rule, bit);
    for (let at = 0; at < firsts.length; at++) roles[firsts.charCodeAt(at) & 255] |= bit << BITS;
    if (seconds === undefined) for (let code = 0; code < 256; code++) roles[code] |= bit;
    else for (let at = 0; at < seconds.length; at++) roles[seconds.charCodeAt(at) & 255] |= bit;
  }
  const lists: Scrubber[][] = [];
  const listFor = (found: number): Scrubber[] =>
    scrubbers.filter((rule) => !bits.has(rule) || (bits.get(rule)! & found) !== 0);
  return (text) => {
    if (text.length > LONGEST) return scrubbers;
    const found = cluesIn(text, roles);
    return (lists[found] ??= listFor(found));
  };
}
