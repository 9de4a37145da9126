// The first code in every Node process of a run. A plan goes in. If the process turns out to be a runner, that runner's
// hook takes over. Any other is a step of the script, and only passes the preload on.
import childProcess from 'node:child_process';
import { syncBuiltinESMExports } from 'node:module';
import { isMainThread } from 'node:worker_threads';
import { changeProcess } from '../conditions/table.js';
import type { Plan } from '../protocol.js';
import { HOOKS } from '../runners/hooks.js';
import { deliverTo, membership, readPlan } from './environment.js';
import { keepTurboUncached } from './taskCaches.js';

/** Package managers and wrappers such as cross-env build a new environment for what they start. */
function deliverToChildren({ folder }: Plan): void {
  deliverTo(process.env, folder);
  for (const name of ['spawn', 'spawnSync'] as const) {
    const original = childProcess[name] as (...given: unknown[]) => unknown;
    const wrapped = (...given: unknown[]): unknown => {
      const options = given.at(-1) as { env?: NodeJS.ProcessEnv } | undefined;
      if (!options?.env || membership()) return original(...given);
      const env: NodeJS.ProcessEnv = {};
      // Node also passes on what an environment inherits.
      for (const variable in options.env) env[variable] = options.env[variable];
      deliverTo(env, folder);
      return original(...given.slice(0, -1), { ...options, env });
    };
    Object.assign(childProcess, { [name]: wrapped });
  }
  syncBuiltinESMExports();
}

export function preload(folder: string): void {
  const [plan, member] = [readPlan(folder), membership()];
  if (member) {
    changeProcess(plan);
    HOOKS[member.runner].inWorker?.(plan, member);
  } else if (isMainThread) {
    deliverToChildren(plan);
    keepTurboUncached();
    for (const hook of Object.values(HOOKS)) hook.lieInWait(plan);
  }
}
