// A shared machine's speed drifts from second to second. Processes that take short turns all meet the same drift.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

const TURN_MS = 100;

function start({ command, ...options }) {
  // Detached, it leads a process group, so that a signal reaches its workers too.
  const child = spawn('bash', ['-c', `${command} >&2 && times`], { ...options, detached: true });
  const signal = (name) => {
    try {
      process.kill(-child.pid, name);
    } catch {
      // It has ended.
    }
  };
  const job = { signal, isDone: false };
  job.result = Promise.all([once(child, 'close'), text(child.stdout), text(child.stderr)]).finally(
    () => (job.isDone = true),
  );
  signal('SIGSTOP');
  return job;
}

/** Runs shell commands, only one at any moment, and gives the CPU seconds of each with all that it started. */
export async function cpuInTurns(commands) {
  const jobs = commands.map(start);
  const abort = () => (jobs.forEach(({ signal }) => signal('SIGKILL')), process.exit(130));
  process.on('SIGINT', abort);
  for (let turn = 0; jobs.some(({ isDone }) => !isDone); turn++) {
    const job = jobs[turn % jobs.length];
    if (job.isDone) continue;
    job.signal('SIGCONT');
    await sleep(TURN_MS);
    if (jobs.some((other) => other !== job && !other.isDone)) job.signal('SIGSTOP');
  }
  process.off('SIGINT', abort);
  return (await Promise.all(jobs.map(({ result }) => result))).map(([[status], times, output]) => {
    if (status !== 0) throw new Error(output);
    return [...times.matchAll(/(\d+)m([\d.]+)s/g)].reduce((sum, [, m, s]) => sum + m * 60 + Number(s), 0);
  });
}
