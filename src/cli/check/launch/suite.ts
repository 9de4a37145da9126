// Runs the project's suite, as often as it is asked to. All that it writes is in one temporary folder.
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import type { Condition } from '../options.js';
import { type Plan, PLAN_VARIABLE } from '../protocol.js';
import { runChild } from './child.js';
import { argumentsFor, preloadsFor } from './commands.js';
import { changesFor } from '../conditions/table.js';
import type { Project } from './project.js';
import { SuiteRun } from './run.js';

/** How one run differs from the suite as it is. */
export interface Variant extends Pick<Plan, 'files' | 'vouched'> {
  readonly conditions?: readonly Condition[];
  /** Counts the shuffles. The first reverses the order, so that no test follows one that it followed before. */
  readonly draw?: number;
}

export function describeRun(conditions: readonly Condition[]): string {
  if (conditions.length === 0) return 'as it is';
  return conditions.length > 2 ? 'with everything changed' : `with another ${conditions.join(' and ')}`;
}

export class Suite {
  runCount = 0;
  /** The end of what the runner printed last. */
  lastOutput = '';
  private readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'snapsieve-check-')));

  constructor(
    readonly project: Project,
    private readonly seed: number,
    private readonly stop: AbortSignal,
    private readonly showProgress: (text: string) => void,
  ) {}

  async run({ conditions = [], files, vouched, draw = 0 }: Variant = {}): Promise<SuiteRun> {
    const { project } = this;
    const folder = join(this.folder, String(++this.runCount));
    mkdirSync(folder);
    const changes = changesFor(conditions, this.seed + draw, folder);
    const plan: Plan = { ...changes.plan, isReversed: draw === 0, folder, files, vouched };
    // A value that the test script pins stays, as one in the runner's config does.
    const env: NodeJS.ProcessEnv = {
      ...process.env,
      ...changes.env,
      ...project.env,
      [PLAN_VARIABLE]: join(folder, 'plan.json'),
    };
    env.NODE_OPTIONS = [...preloadsFor(project, plan), env.NODE_OPTIONS ?? ''].join(' ');
    env.PATH = [resolve('node_modules/.bin'), env.PATH].join(delimiter);
    writeFileSync(env[PLAN_VARIABLE]!, JSON.stringify(plan));
    const show = (): void => {
      const count = readdirSync(folder).filter((name) => name.endsWith('.log')).length;
      const of = files ? ` of ${files.length}` : '';
      this.showProgress(
        `Run ${this.runCount}, ${describeRun(conditions)}: file ${Math.min(count, files?.length ?? count)}${of}`,
      );
    };
    const [timer, startedAt] = [setInterval(show, 200), Date.now()];
    try {
      this.lastOutput = await runChild(project.node, argumentsFor(project, plan, this.folder), env, this.stop);
    } finally {
      clearInterval(timer);
    }
    return new SuiteRun(conditions, startedAt, folder);
  }

  close(): void {
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
