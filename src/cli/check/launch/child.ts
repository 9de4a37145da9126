// Runs one process with all that it starts, and sees to it that none of them outlives the command.
import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';
import { orNothing } from '../../../platform/support/errors.js';

const KEPT_OUTPUT = 4000;
const isWindows = process.platform === 'win32';

function signalAll({ pid }: ChildProcess, signal: NodeJS.Signals): void {
  if (pid === undefined) return;
  if (isWindows) spawnSync('taskkill', ['/pid', String(pid), '/T', '/F']);
  else orNothing(() => process.kill(-pid, signal));
}

/**
 * Gives the end of what the process printed, which is kept in memory only.
 * @param stop ends it early, and then this throws
 */
export async function runChild(
  command: string,
  args: string[],
  env: NodeJS.ProcessEnv,
  stop: AbortSignal,
): Promise<string> {
  stop.throwIfAborted();
  // Detached, it leads a process group, so that a signal reaches its workers too.
  const child = spawn(command, args, { env, detached: !isWindows, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (chunk: string) => (output = (output + chunk).slice(-KEPT_OUTPUT)));
  const end = (): void => {
    signalAll(child, 'SIGTERM');
    setTimeout(() => signalAll(child, 'SIGKILL'), 2000).unref();
  };
  stop.addEventListener('abort', end);
  const closed = once(child, 'close').catch(() => {});
  try {
    await once(child, 'exit');
  } finally {
    stop.removeEventListener('abort', end);
    if (!isWindows) signalAll(child, 'SIGKILL');
  }
  // A process that has left the group may still hold the pipes.
  await Promise.race([closed, once(AbortSignal.timeout(500), 'abort')]);
  for (const stream of [child.stdout, child.stderr]) stream.destroy();
  stop.throwIfAborted();
  return stripVTControlCharacters(output).trim();
}
