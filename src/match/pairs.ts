// Sums a long text up as the pairs of characters that stand side by side in it.
import { worker } from '../host/worker.js';
import { lazy } from '../support/shared.js';
import { fold } from './needs.js';

const tables = lazy(() => ({ met: new Uint8Array(1 << 16), folded: new Uint8Array(1 << 14) }));

const pairOf = (first: number, second: number): number => (fold(first) << 7) | fold(second);

/** Few pairs are new, so most cost one look-up. */
function notePairs(bytes: Uint8Array, met: Uint8Array, folded: Uint8Array): void {
  let last = 0;
  for (let at = 0; at < bytes.length; at++) {
    const next = bytes[at];
    if (met[(last << 8) | next] === 0) met[(last << 8) | next] = folded[pairOf(last, next)] = 1;
    last = next;
  }
  // A lone character is looked for at the start of a pair.
  folded[pairOf(last, 0)] = 1;
}

/** `replaceText` and `scrub` ask about the same text, one after the other. */
let lastText = '';

/** Gives a test of whether a text may hold a run of characters. It is good until the next call. */
export function pairTestFor(text: string): (run: string) => boolean {
  const { met, folded } = tables();
  if (text !== lastText) {
    // Bytes are read faster than a string's characters.
    notePairs(worker.utf8Of(text), met.fill(0), folded.fill(0));
    lastText = text;
  }
  return (run) => {
    for (let at = 1; at < run.length; at++)
      if (folded[pairOf(run.charCodeAt(at - 1), run.charCodeAt(at))] === 0) return false;
    const row = pairOf(run.charCodeAt(0), 0);
    return run.length > 1 || folded.subarray(row, row + 128).includes(1);
  };
}
