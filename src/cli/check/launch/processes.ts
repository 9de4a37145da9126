// Runs a script with all that it starts, and sees to it that none of them outlives the command.
import { type ChildProcess, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
import spawn from 'cross-spawn';
import { messageOf, orNothing } from '../../../platform/support/errors.js';
import { CommandError } from '../../command.js';
import { CACHE_HIT } from '../inside/taskCaches.js';
import type { Script } from './script.js';

const KEPT_OUTPUT = 4000;
const RUNNER_REPORT = /\bTest (?:Files|Suites:) +\d+ (?:passed|failed|skipped)/;
const isWindows = process.platform === 'win32';

/** How a script ended. */
export interface Ending {
  /** Such as `exit code 1`, if it failed. */
  readonly failure: string | undefined;
  /** The seconds after which it was ended, if it was. */
  readonly timedOutAfter: number | undefined;
  /** The end of what it printed, which is kept in memory only. */
  readonly output: string;
  /** A line in which a task runner says that it has skipped a task. */
  readonly cacheHit: string | undefined;
  /** A line of a runner's own report. One with the probe prints none. */
  readonly report: string | undefined;
}

interface Running {
  readonly pid: number;
  readonly parent: number;
  readonly environment: string;
}

function listProcesses(): Running[] {
  if (process.platform !== 'linux') {
    const { stdout } = spawnSync('ps', ['-AEww', '-o', 'pid=,ppid=,command='], {
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    const rows = [...(stdout ?? '').matchAll(/^ *(\d+) +(\d+) (.*)/gm)];
    return rows.map(([, pid, parent, environment]) => ({ pid: +pid, parent: +parent, environment }));
  }
  return (orNothing(() => readdirSync('/proc')) ?? []).filter(Number).flatMap((pid) => {
    const read = (name: string): string => orNothing(() => readFileSync(`/proc/${pid}/${name}`, 'latin1')) ?? '';
    return { pid: +pid, parent: Number(/.*\) \S (\d+)/s.exec(read('stat'))?.[1]), environment: read('environ') };
  });
}

/** Signals each process whose environment names a folder below this one, and all that those have started. */
function signalStrays(folder: string, signal: NodeJS.Signals): void {
  const [all, mark] = [
    listProcesses(),
    Buffer.from(`${folder}/`).toString(process.platform === 'linux' ? 'latin1' : 'utf8'),
  ];
  const doomed = new Set(all.filter(({ environment }) => environment.includes(mark)).map(({ pid }) => pid));
  for (const own of doomed) for (const { pid, parent } of all) if (parent === own) doomed.add(pid);
  for (const pid of doomed) if (pid !== process.pid) orNothing(() => process.kill(pid, signal));
}

function signalAll({ pid, exitCode }: ChildProcess, folder: string, signal: NodeJS.Signals): void {
  if (pid === undefined) return;
  if (isWindows) return void (exitCode === null && spawnSync('taskkill', ['/pid', String(pid), '/T', '/F']));
  signalStrays(folder, signal);
  orNothing(() => process.kill(-pid, signal));
}

export interface Limits {
  /** The command's temporary folder. */
  readonly folder: string;
  readonly seconds: number | undefined;
  /** Ends the script early, and then `runScript` throws. */
  readonly stop: AbortSignal;
}

export async function runScript(
  { command, root, shown }: Script,
  env: NodeJS.ProcessEnv,
  { folder, seconds, stop }: Limits,
): Promise<Ending> {
  stop.throwIfAborted();
  const shell = typeof command === 'string';
  const [program, ...args] = shell ? [command] : command;
  // Detached, it leads a process group, so that a signal reaches its workers too.
  const child = spawn(program, args, {
    cwd: root,
    env,
    shell,
    detached: !isWindows,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const streams = [child.stdout!, child.stderr!];
  let output = '';
  let cacheHit: string | undefined;
  let report: string | undefined;
  const lineWith = (pattern: RegExp): string | undefined =>
    pattern.test(output) ? output.split('\n').find((line) => pattern.test(line)) : undefined;
  let timedOutAfter: number | undefined;
  for (const stream of streams) {
    stream.setEncoding('utf8').on('data', (chunk: string) => {
      output = stripVTControlCharacters(output + chunk);
      cacheHit ??= lineWith(CACHE_HIT);
      report ??= lineWith(RUNNER_REPORT);
      output = output.slice(-KEPT_OUTPUT);
    });
  }
  const timers: NodeJS.Timeout[] = [];
  const end = (): void => {
    signalAll(child, folder, 'SIGTERM');
    timers.push(setTimeout(() => signalAll(child, folder, 'SIGKILL'), 2000));
  };
  if (seconds) timers.push(setTimeout(() => ((timedOutAfter = seconds), end()), Math.min(seconds * 1000, 2 ** 31 - 1)));
  stop.addEventListener('abort', end);
  const closed = once(child, 'close').catch(() => {});
  try {
    await once(child, 'exit');
  } catch (error) {
    throw new CommandError(`cannot start ${shown}: ${messageOf(error)}. Name another way with --command.`);
  } finally {
    timers.forEach(clearTimeout);
    stop.removeEventListener('abort', end);
    signalAll(child, folder, 'SIGKILL');
  }
  // A process that could not be found may still hold the pipes.
  await Promise.race([closed, once(AbortSignal.timeout(500), 'abort')]);
  for (const stream of streams) stream.destroy();
  const failure = child.signalCode ?? (child.exitCode === 0 ? undefined : `exit code ${child.exitCode}`);
  return { failure, timedOutAfter, output: output.trim(), cacheHit, report };
}

export function removeFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}

/** The guard's own process. Its input ends when the command does, however that came about. */
export function guard(folder: string): void {
  process.stdin.resume().on('close', () => {
    if (!isWindows) signalStrays(folder, 'SIGKILL');
    removeFolder(folder);
  });
}

/** Starts the guard, and returns a function that dismisses it. */
export function startGuard(file: string, folder: string): () => Promise<unknown> {
  const child = spawn(process.execPath, [file, folder], { detached: !isWindows, stdio: ['pipe', 'ignore', 'ignore'] });
  const exited = once(child, 'exit').catch(() => {});
  return () => (child.kill('SIGKILL'), exited);
}
