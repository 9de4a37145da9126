// The command line goes in, and a report and an exit code come out.
import { checkSuite } from './check/check.js';
import type { Finding } from './check/findings/finding.js';
import { CannotCheck, HELP, type Options, readOptions } from './check/options.js';
import type { Assertion } from './check/protocol.js';
import { reportJson, reportText } from './check/report.js';
import { findProject } from './check/launch/project.js';
import { Suite } from './check/launch/suite.js';

const [CLEAN, FOUND, COULD_NOT_CHECK, INTERRUPTED] = [0, 1, 2, 130];

function showProgress(text: string): void {
  const { stderr } = process;
  if (stderr.isTTY) stderr.write(`\r\x1b[2K${text.slice(0, (stderr.columns || 80) - 1)}`);
}

function exitCodeFor(findings: readonly (Finding & { assertion?: Assertion })[], { failOn }: Options): number {
  if (findings.some(({ kind }) => failOn.includes(kind))) return FOUND;
  const isUnchecked = findings.some(
    ({ kind, assertion }) => kind === 'unchecked' || (kind === 'varies' && assertion!.stored === 'differs'),
  );
  return isUnchecked ? COULD_NOT_CHECK : CLEAN;
}

async function checkAndReport(suite: Suite, options: Options, argv: readonly string[]): Promise<number> {
  const checked = await checkSuite(suite, options);
  const { findings, changes } = options.writes
    ? await (await import('./check/mend/mend.js')).mend(suite, checked)
    : { findings: checked.findings, changes: [] };
  showProgress('');
  const assertions = checked.first.all().length;
  if (options.isJson) {
    for (const change of changes) console.error(change);
    console.log(reportJson(findings, assertions));
  } else {
    const hasSeed = argv.some(
      (arg) => arg.startsWith('--seed') && argv.indexOf(arg) < argv.length - options.runnerArgs.length,
    );
    const again = hasSeed ? argv : argv.toSpliced(argv.indexOf('check') + 1, 0, '--seed', String(options.seed));
    const summary = { assertions, runs: suite.runCount, notes: checked.notes, changes, again };
    console.log(reportText(findings, summary, process.stdout.isTTY === true && process.stdout.hasColors()));
  }
  return exitCodeFor(findings, options);
}

export async function main(argv: readonly string[]): Promise<number> {
  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stop.abort());
  let suite: Suite | undefined;
  try {
    const options = readOptions(argv);
    if (options === undefined) return (console.log(HELP), CLEAN);
    suite = new Suite(findProject(options), options.seed, stop.signal, showProgress);
    return await checkAndReport(suite, options, argv);
  } catch (error) {
    showProgress('');
    if (stop.signal.aborted) return INTERRUPTED;
    console.error(error instanceof CannotCheck ? `snapsieve: ${error.message}` : error);
    return COULD_NOT_CHECK;
  } finally {
    suite?.close();
  }
}
