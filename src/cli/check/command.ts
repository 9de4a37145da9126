// `snapsieve check`: its arguments go in, and a report and an exit code come out.
import { type Command, EXIT } from '../command.js';
import { coloursFor, visible } from '../terminal/text.js';
import { checkSuite } from './check.js';
import type { Finding } from './findings/finding.js';
import { isStepOfRun } from './inside/environment.js';
import { Suite } from './launch/suite.js';
import { recover } from './mend/disk/journal.js';
import { HELP, type Options, readOptions } from './options.js';
import { reportJson, reportText } from './report.js';

function exitCodeFor(findings: readonly Finding[], { failOn }: Options): number {
  if (findings.some(({ isFatal }) => isFatal)) return EXIT.failed;
  if (findings.some(({ kind }) => failOn.includes(kind))) return EXIT.found;
  const isUnchecked = findings.some(
    ({ kind, assertion }) => kind === 'unchecked' || (kind === 'varies' && assertion!.verdict === 'differs'),
  );
  return isUnchecked ? EXIT.failed : EXIT.clean;
}

async function checkAndReport(suite: Suite, options: Options, args: readonly string[]): Promise<number> {
  const checked = await checkSuite(suite, options);
  const { findings, edits } = options.writes
    ? await (await import('./mend/mend.js')).mend(suite, checked)
    : { findings: checked.findings, edits: [] };
  const assertions = checked.first.all().length;
  if (options.isJson) {
    for (const edit of edits) console.error(visible(edit));
    console.log(reportJson(findings, assertions));
  } else {
    const { shown: command, note } = suite.script;
    const again = ['check', ...(options.isSeedGiven ? [] : ['--seed', String(options.seed)]), ...args];
    const notes = note ? [note, ...checked.notes] : checked.notes;
    const summary = { command, assertions, runs: suite.runs.length, notes, edits, again };
    console.log(reportText(findings, summary, coloursFor(process.stdout)));
  }
  return exitCodeFor(findings, options);
}

export const check: Command = {
  help: HELP,
  async run(args, stop) {
    const options = readOptions(args);
    // The test script may itself end with this command, which would then start the script again, without end.
    if (isStepOfRun()) return EXIT.clean;
    const suite = new Suite(options, stop);
    try {
      for (const line of recover(suite.script.root)) console.error(visible(line));
      return await checkAndReport(suite, options, args);
    } finally {
      await suite.close();
    }
  },
};
