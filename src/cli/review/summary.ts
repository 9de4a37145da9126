import type { Change } from '../../snapshots/changes/edit.js';
import type { Compared } from '../diff/compared.js';
import { describe } from '../diff/describe.js';
import { type Colours, plural, visible } from '../terminal/text.js';

/** A line for each change with what becomes of it, and one for each that cannot be put back in full. */
export function choiceLines(
  compared: Compared,
  rejected: readonly Change[],
  colours: Colours,
  keep = 'keep',
): string[] {
  const isRejected = new Set(rejected);
  return compared.changes.all.flatMap((change) => {
    const choice = isRejected.has(change) ? colours.red('put back') : colours.green(keep.padEnd('put back'.length));
    const what = visible(`${change.kind} ${describe(change, compared, 40).subject}`.trim());
    const line = `${choice}  ${what}  ${colours.dim(plural(change.places.length, 'place'))}`;
    const stuck = isRejected.has(change) ? compared.changes.stuckPlaces(change).length : 0;
    const why = `  In ${plural(stuck, 'place')} it stays, since the test's own code has changed there.`;
    return stuck > 0 ? [line, colours.yellow(why)] : line;
  });
}
