// Two versions of a file that is one snapshot.
import type { Snapshot } from '../../stored/snapshot.js';
import { reformatted } from '../compare.js';
import type { Choice } from '../edit.js';
import { type Outcome, type ReadFile, type Versions, withoutCr } from './versions.js';

export function readFileSnapshot(versions: Versions): ReadFile {
  const { path, test = '', isBinary, isCheckedOut } = versions;
  const hasCr = (text: string | undefined): boolean =>
    !isBinary && text !== undefined && text.includes('\r\n') && !/(?<!\r)\n/.test(text);
  const snapshotOf = (text: string | undefined): Snapshot | undefined =>
    text === undefined
      ? undefined
      : {
          key: path.replace(/.*\//, ''),
          test,
          text: hasCr(text) ? withoutCr(text) : text,
          line: 1,
          start: 0,
          end: text.length,
        };
  const { old, now } = versions;
  const hasOtherEnds =
    old?.includes('\n') && now?.includes('\n') && hasCr(old) !== hasCr(now) && !(isCheckedOut && hasCr(now));
  const edits = hasOtherEnds ? [reformatted('the line ends')] : [];
  const write = ([outcome]: readonly Outcome[], isKept: Choice): string | undefined => {
    const model = edits.every(isKept) && now?.includes('\n') ? now : (old ?? now);
    return outcome && (hasCr(model) ? outcome.text.replace(/\r?\n/g, '\r\n') : outcome.text);
  };
  return { ...versions, twins: [{ old: snapshotOf(old), now: snapshotOf(now) }], edits, write, canRestore: () => true };
}
