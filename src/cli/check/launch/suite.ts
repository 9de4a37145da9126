// Runs the project's test script, as often as it is asked to. All that it writes is in one temporary folder.
import { mkdirSync, mkdtempSync, readdirSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { showProgress } from '../../terminal/progress.js';
import { plural } from '../../terminal/text.js';
import { CONDITION_NAMES, planChanges } from '../conditions/table.js';
import type { Options } from '../options.js';
import type { Plan } from '../protocol.js';
import { deliver } from './delivery.js';
import { SnapshotCopies } from './escapes.js';
import { removeFolder, runScript, startGuard } from './processes.js';
import { Run, type Variant } from './run.js';
import { findScript, runnerAlone, type Script } from './script.js';

const DIST = join(fileURLToPath(import.meta.url), '../..');
/** A later run may take this many times as long as the first, and at least this many seconds. */
const [MOST_SLOWER, LEAST_SECONDS] = [10, 60];

export function describeRun({ conditions = [] }: Variant): string {
  if (conditions.length === 0) return 'as it is';
  const others = CONDITION_NAMES.filter((name) => !conditions.includes(name));
  if (others.length < 3) return `with everything ${others.length > 0 ? `but the ${others.join(' and ')} ` : ''}changed`;
  return `with another ${new Intl.ListFormat('en-GB').format(conditions)}`;
}

export class Suite {
  script: Script;
  readonly runs: Run[] = [];
  private readonly folder: string;
  private readonly copies: SnapshotCopies;
  private readonly dismissGuard: () => Promise<unknown>;
  private folderCount = 0;

  constructor(
    private readonly options: Options,
    readonly stop: AbortSignal,
  ) {
    this.script = findScript(options);
    this.copies = new SnapshotCopies(this.script.root);
    this.folder = realpathSync(mkdtempSync(join(tmpdir(), 'snapsieve-')));
    this.dismissGuard = startGuard(join(DIST, 'esm/checkGuard.js'), this.folder);
  }

  /** The run of the suite as it is. If the script starts no runner of the wanted kind, that runner is started alone. */
  async firstRun(): Promise<Run> {
    const [run, { runner }] = [await this.run(), this.options];
    const isOnlyThis = this.script.name !== undefined && process.env.npm_lifecycle_event === this.script.name;
    const isMissing = runner
      ? !run.runners.some((own) => own.runner === runner)
      : isOnlyThis && run.runners.length === 0;
    if (!isMissing || run.failures.length > 0) return run;
    this.script = runnerAlone(runner);
    this.runs.length = 0;
    return this.run();
  }

  async run(variant: Variant = {}): Promise<Run> {
    const { script, options, stop } = this;
    const { conditions = [], files, vouched, draw = 0 } = variant;
    const folder = join(this.folder, String(++this.folderCount));
    mkdirSync(folder);
    const plan: Plan = {
      ...planChanges(conditions, options.seed + draw, folder),
      ...{ folder, dist: DIST, cwd: process.cwd(), root: script.root },
      ...{ runner: options.runner, args: options.runnerArgs, files, vouched, isReversed: draw === 0 },
    };
    this.copies.take();
    const title = `Run ${this.runs.length + 1}, ${describeRun(variant)}${files ? `, on ${plural(files.length, 'file')}` : ''}`;
    const countFiles = (): string => plural(readdirSync(folder).filter((name) => name.endsWith('.log')).length, 'file');
    const [endProgress, startedAt] = [showProgress(title, countFiles), Date.now()];
    const limits = { folder: this.folder, seconds: options.timeout ?? this.usualLimit(), stop };
    const run = new Run(
      variant,
      startedAt,
      await runScript(script, deliver(plan), limits).finally(endProgress),
      folder,
    );
    const problem = 'a runner without the probe wrote this file, which has been put back';
    for (const file of this.copies.putBack(run)) run.failures.push({ file, problem, isFatal: true });
    stop.throwIfAborted();
    this.runs.push(run);
    return run;
  }

  private usualLimit(): number | undefined {
    const [first] = this.runs;
    return first && Math.max(LEAST_SECONDS, (MOST_SLOWER * (first.endedAt - first.startedAt)) / 1000);
  }

  async close(): Promise<void> {
    removeFolder(this.folder);
    await this.dismissGuard();
  }
}
