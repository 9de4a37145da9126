// `snapsieve diff`: two states of a repository go in, and a report on their snapshots and an exit code come out.
import { WARNINGS } from '../../snapshots/changes/edit.js';
import { type Command, CommandError, EXIT, listOfKnown, readFlags } from '../command.js';
import { coloursFor, visible } from '../terminal/text.js';
import { Compared } from './compared.js';
import { jsonReport } from './json.js';
import { markdownReport } from './markdown.js';
import { readStates } from './states.js';
import { terminalReport } from './terminal.js';

const HELP = `Usage: snapsieve diff [<base> [<head>]] [options] [-- <paths>]

Shows what really changed in the stored snapshots, with the odd change first. It
compares HEAD with the working tree, or the revisions or two files that you name.
main...HEAD is what a branch has changed. It runs no test, and no file.

  --json           Print the changes as JSON, and nothing else
  --markdown       Print them for a pull request's comment or a job summary
  --all            Show every place, and every value in full
  --fail-on LIST   Warnings that give exit code 1: ${WARNINGS.join(',')}
  -h, --help       Print this text

Exit code 0 is a report, 1 is a warning named by --fail-on, and 2 is "could not compare".`;

const FLAGS = {
  json: { type: 'boolean' },
  markdown: { type: 'boolean' },
  all: { type: 'boolean' },
  'fail-on': { type: 'string' },
} as const;

export const diff: Command = {
  help: HELP,
  async run(args) {
    const { values, positionals, rest } = readFlags(args, FLAGS, 'paths');
    const { json, markdown, all = false, 'fail-on': failOn } = values;
    if (json && markdown) throw new CommandError('pass --json or --markdown, not both.');
    const failing = failOn === undefined ? [] : listOfKnown('fail-on', failOn, WARNINGS);
    const compared = new Compared(await readStates(positionals, rest));
    const { stdout } = process;
    if (json) console.log(jsonReport(compared));
    else if (markdown) console.log(markdownReport(compared, all));
    else console.log(terminalReport(compared, all, stdout.columns || 120, coloursFor(stdout)));
    for (const problem of compared.problems) console.error(`snapsieve: ${visible(problem)}`);
    if (compared.problems.length > 0) return EXIT.failed;
    const isFound = compared.changes.all.some(({ warnings }) => warnings.some((own) => failing.includes(own)));
    return isFound ? EXIT.found : EXIT.clean;
  },
};
