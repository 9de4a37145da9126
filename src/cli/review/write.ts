// The changes to put back go in, and the files are written. Each ends wholly as it was, or wholly as it is to be.
import { join } from 'node:path';
import { orNothing } from '../../platform/support/errors.js';
import type { Change } from '../../snapshots/changes/edit.js';
import { CommandError } from '../command.js';
import type { Compared } from '../diff/compared.js';
import { onDisk } from '../diff/states.js';
import { Draft, reasonOf } from '../drafts.js';
import { visible } from '../terminal/text.js';

function refuseStale(compared: Compared): void {
  const { root, files } = compared.states;
  const stale = files.find(
    ({ path, now, isBinary }) =>
      orNothing(() => onDisk(join(root, path)))?.toString(isBinary ? 'latin1' : 'utf8') !== now,
  );
  if (stale)
    throw new CommandError(
      `${compared.fileOf(stale.path)} has changed meanwhile. Nothing was written. Run review again.`,
    );
}

/** Returns how many files it has changed. Each is named as soon as it has, so that the output holds after a crash too. */
export function putBack(compared: Compared, rejected: readonly Change[]): number {
  const { root, files } = compared.states;
  const binaries = new Set(files.flatMap(({ path, isBinary }) => (isBinary ? path : [])));
  const texts = [...compared.changes.without(rejected)];
  const drafts: Draft[] = [];
  let [name, written] = ['', 0];
  try {
    for (const [path, text] of texts) {
      name = compared.fileOf(path);
      drafts.push(
        new Draft(
          join(root, path),
          text === undefined ? undefined : Buffer.from(text, binaries.has(path) ? 'latin1' : 'utf8'),
        ),
      );
    }
    refuseStale(compared);
    for (const [path, text] of texts) {
      name = compared.fileOf(path);
      drafts[written].commit();
      written++;
      console.log(`${text === undefined ? 'Removed' : 'Wrote'} ${visible(name)}`);
    }
    return written;
  } catch (error) {
    for (const draft of drafts.slice(written)) draft.discard();
    if (error instanceof CommandError) throw error;
    const left = texts.slice(written).map(([path]) => compared.fileOf(path));
    const state =
      written === 0
        ? 'Nothing was written'
        : `Those named above were written, and these are as they were: ${left.join(', ')}`;
    throw new CommandError(`cannot write ${name}: ${reasonOf(error)}. ${state}.`);
  }
}
