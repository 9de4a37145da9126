// Two kinds of evidence can mislead. The real clock may land on a written or round time by chance. And a value that
// a `keep` stored in one place would vouch for its masked copy in another. Both would fail a snapshot that is right.
import { type Doubt, testFile } from '../../platform/host/testFile.js';
import { missingFrom } from '../../platform/support/lists.js';
import { Session } from '../decide/session.js';

const READINGS: readonly (readonly Doubt[])[] = [['coincidence'], ['stored'], ['coincidence', 'stored']];

/** Runners indent a stored snapshot, and wrap it in line breaks. */
function isSame(a: string, b: string): boolean {
  return a.trim() === b.trim() || a.replace(/\s+/g, '') === b.replace(/\s+/g, '');
}

/** How many of the stored snapshot's lines a text lacks. */
function linesLost(text: string, stored: string): number {
  const linesOf = (own: string): string[] => own.split('\n').map((line) => line.trim());
  return missingFrom(linesOf(stored), linesOf(text)).length;
}

/**
 * Prints a value. If the text is not the stored one, and rests on such evidence, it prints it again without. No getter
 * runs twice for that. Where something else has changed too, a time that was stored as a placeholder is still one, so
 * that an update does not store a reading of the clock.
 */
export function printLikeStored<Printed extends { readonly text: string }>(
  first: Session,
  print: (session: Session) => Printed,
): Printed {
  let nearest = print(first);
  const { stored } = testFile();
  if (!stored?.reliedOn.size || !first.seesWhole || isSame(nearest.text, stored.text)) return nearest;
  try {
    for (stored.ignored of READINGS.filter((doubts) => doubts.every((doubt) => stored.reliedOn.has(doubt)))) {
      const other = print(new Session({ reader: first.reader.again() }));
      if (isSame(other.text, stored.text)) return other;
      const keepsStored = !stored.ignored.includes('stored');
      if (keepsStored && linesLost(other.text, stored.text) < linesLost(nearest.text, stored.text)) nearest = other;
    }
    return nearest;
  } finally {
    stored.ignored = [];
  }
}
