// What a runner's own process does at its start and end, whichever runner it is, and how it tells the command.
import { randomUUID } from 'node:crypto';
import { appendFileSync, existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { changeProcess, changeVariables } from '../conditions/table.js';
import { type LogLine, type Membership, type Plan, RUNNER_VARIABLE, type RunnerName } from '../protocol.js';
import { deliverTo, removeShims } from './environment.js';

/** Set once a runner has started in this process. Each bundle has its own copy of this module, so it is a global. */
const HAS_STARTED = Symbol.for('snapsieve.check.started');

export function hasRunnerStarted(): boolean {
  return HAS_STARTED in globalThis;
}

export class RunnerLog {
  constructor(
    private readonly folder: string,
    readonly name = `${randomUUID()}.runner`,
  ) {}

  add(line: LogLine): void {
    appendFileSync(join(this.folder, this.name), `${JSON.stringify(line)}\n`);
  }

  /** All results are in the log. What this process starts from now on is a step of the script again. */
  end(): void {
    this.add({ ended: true });
    delete process.env[RUNNER_VARIABLE];
    deliverTo(process.env, this.folder);
  }
}

/** Whether `--runner` lets this kind run. */
export function isChosen(runner: RunnerName, plan: Plan): boolean {
  return (plan.runner ?? runner) === runner;
}

/** Call it before the runner reads its config, so that what the config pins stays pinned. */
export function startRunner(runner: RunnerName, plan: Plan): RunnerLog {
  const { folder } = plan;
  const log = new RunnerLog(folder);
  const { npm_package_json: manifest, npm_lifecycle_event: name } = process.env;
  log.add({
    launch: {
      runner,
      cwd: process.cwd(),
      startedAt: Date.now(),
      script: manifest && name ? { manifest, name } : undefined,
    },
  });
  if (!isChosen(runner, plan)) log.add({ setting: { isFiltered: true } });
  process.env[RUNNER_VARIABLE] = JSON.stringify({
    folder,
    runner,
    pid: process.pid,
    log: log.name,
  } satisfies Membership);
  removeShims(process.env, folder);
  if (!hasRunnerStarted()) {
    Object.defineProperty(globalThis, HAS_STARTED, { value: true });
    changeVariables(plan);
    changeProcess(plan);
  }
  return log;
}

/** Finding no test file is no error for one package of many, or where the command has chosen the files. */
export function mayFindNothing({ files, args, root }: Plan): boolean {
  return files !== undefined || args.length > 0 || process.cwd() !== root;
}

/** A path after `--` starts where the command was run, which need not be where this runner is. */
export function fromHere(filter: string, { cwd }: Plan): string {
  return cwd !== process.cwd() && existsSync(resolve(cwd, filter)) ? resolve(cwd, filter) : filter;
}

/** The first line of an error's text. */
export function firstLineOf(message: string | undefined): string {
  return stripVTControlCharacters(message ?? '')
    .trim()
    .split('\n')[0];
}

/** A failed assertion's own words are left out, since they would show members that the rules hide. */
export function withCause(problem: string, message: string | undefined): string {
  const line = firstLineOf(message);
  return line === '' || /expect\(|Assertion|snapsieve:/.test(line) ? problem : `${problem}: ${line}`;
}
