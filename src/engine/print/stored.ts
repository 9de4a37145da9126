// Two kinds of evidence can mislead. The real clock may land on a written or round time by chance. And a value that
// a `keep` stored in one place would vouch for its masked copy in another. Both would fail a snapshot that is right.
import { type Doubt, testFile } from '../../platform/host/testFile.js';
import { Session } from '../decide/session.js';

const READINGS: readonly (readonly Doubt[])[] = [['coincidence'], ['stored'], ['coincidence', 'stored']];

/** Runners indent a stored snapshot, and wrap it in line breaks. */
function isSame(a: string, b: string): boolean {
  return a.trim() === b.trim() || a.replace(/\s+/g, '') === b.replace(/\s+/g, '');
}

/**
 * Prints a value. If the text is not the stored one, and rests on such evidence, it prints it again without. No getter
 * runs twice for that.
 */
export function printLikeStored<Printed extends { readonly text: string }>(
  first: Session,
  print: (session: Session) => Printed,
): Printed {
  const printed = print(first);
  const { stored } = testFile();
  if (!stored?.reliedOn.size || !first.seesWhole || isSame(printed.text, stored.text)) return printed;
  try {
    for (stored.ignored of READINGS.filter((doubts) => doubts.every((doubt) => stored.reliedOn.has(doubt)))) {
      const other = print(new Session({ reader: first.reader.again() }));
      if (isSame(other.text, stored.text)) return other;
    }
    return printed;
  } finally {
    stored.ignored = [];
  }
}
