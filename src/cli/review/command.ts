// `snapsieve review`: the changes of `diff` go in with a choice for each, and those that are not kept are put back.
import { quote } from '../../platform/support/describe.js';
import type { Change } from '../../snapshots/changes/edit.js';
import { type Command, CommandError, EXIT, readFlags } from '../command.js';
import { Compared } from '../diff/compared.js';
import { readStates } from '../diff/states.js';
import { coloursFor, plural, visible } from '../terminal/text.js';
import { choiceLines } from './summary.js';
import { putBack } from './write.js';

const HELP = `Usage: snapsieve review [<base>] [options] [-- <paths>]

Update your snapshots as always, with -u. This then shows each change of snapsieve diff
in turn, to keep or to put back. What is put back fails again, until the code is mended.
It writes at the end, and never touches git's index.

  --reject IDS       Ask nothing, and put these changes back. Join the ids with commas
  --accept-only IDS  Ask nothing, and put all other changes back
  -h, --help         Print this text

Exit code 0 is done, and 2 is "nothing was written" unless the message says otherwise.`;

const FLAGS = {
  reject: { type: 'string', multiple: true },
  'accept-only': { type: 'string', multiple: true },
} as const;

function named(lists: readonly string[], changes: readonly Change[]): Change[] {
  const ids = lists.flatMap((list) => list.split(',').map((id) => id.trim())).filter(Boolean);
  const unknown = ids.find((id) => !changes.some((change) => change.id === id));
  if (unknown === undefined) return changes.filter(({ id }) => ids.includes(id));
  throw new CommandError(
    `no change has the id ${quote(unknown)}. Nothing was written. An id holds only while its snapshots stay as they are, ` +
      'so run snapsieve diff again, with the same base and paths.',
  );
}

export const review: Command = {
  help: HELP,
  async run(args, stop) {
    const { values, positionals, rest } = readFlags(args, FLAGS, 'paths');
    const { reject, 'accept-only': acceptOnly } = values;
    if (reject && acceptOnly) throw new CommandError('pass --reject or --accept-only, not both.');
    const ids = reject ?? acceptOnly;
    if (!ids && !(process.stdin.isTTY && process.stdout.isTTY))
      throw new CommandError(
        'review needs a terminal to ask in. Or pass --reject or --accept-only, with ids from snapsieve diff.',
      );
    const compared = new Compared(await readStates(positionals, rest, true));
    if (compared.problems.length > 0) throw new CommandError(`${compared.problems.join('\n')} Nothing was written.`);
    const { all } = compared.changes;
    const chosen = ids && named(ids, all);
    if (all.length === 0) return (console.log(visible(compared.summary())), EXIT.clean);
    const rejected = chosen
      ? all.filter((change) => chosen.includes(change) === Boolean(reject))
      : await (await import('./ask.js')).ask(compared, stop);
    if (typeof rejected === 'string') {
      console.log('Nothing was written.');
      return rejected === 'quit' ? EXIT.clean : EXIT.interrupted;
    }
    stop.throwIfAborted();
    console.log(`${choiceLines(compared, rejected, coloursFor(process.stdout), 'kept').join('\n')}\n`);
    const count = putBack(compared, rejected);
    const kept = `Kept ${plural(all.length - rejected.length, 'change')} and put back ${rejected.length}`;
    console.log(
      count === 0 ? `${kept}. No file has changed.` : `${kept}. Those tests now fail, until the code is mended.`,
    );
    return EXIT.clean;
  },
};
