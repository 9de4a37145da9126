// How a run reaches every Node process of a script. NODE_OPTIONS names a preload in the run's folder. A script may set
// NODE_OPTIONS itself, so a `node` in that folder, first on the PATH, puts the preload back.
import { readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Membership, type Plan, RUNNER_VARIABLE } from '../protocol.js';

export const planFileIn = (folder: string): string => join(folder, 'plan.json');
export const preloadIn = (folder: string): string => join(folder, 'snapsieve-preload.cjs');
export const shimsIn = (folder: string): string => join(folder, 'bin');
export const preloadFlag = (folder: string): string => `--require ${JSON.stringify(preloadIn(folder))}`;

export function readPlan(folder: string): Plan {
  return JSON.parse(readFileSync(planFileIn(folder), 'utf8')) as Plan;
}

/** The runner that this process is, or was started by. */
export function membership(env = process.env): Membership | undefined {
  const text = env[RUNNER_VARIABLE];
  return text ? (JSON.parse(text) as Membership) : undefined;
}

/** Windows spells it in more than one way. */
export function pathNameIn(env: NodeJS.ProcessEnv): string {
  return Object.keys(env).findLast((name) => process.platform === 'win32' && /^path$/i.test(name)) ?? 'PATH';
}

export function removeShims(env: NodeJS.ProcessEnv, folder: string): void {
  const name = pathNameIn(env);
  const others = env[name]?.split(delimiter).filter((entry) => entry !== shimsIn(folder));
  if (others) env[name] = others.join(delimiter);
}

/** Changes an environment so that the processes which get it load the preload. */
export function deliverTo(env: NodeJS.ProcessEnv, folder: string): void {
  const [flag, name] = [preloadFlag(folder), pathNameIn(env)];
  if (!env.NODE_OPTIONS?.includes(flag)) env.NODE_OPTIONS = `${flag} ${env.NODE_OPTIONS ?? ''}`.trim();
  removeShims(env, folder);
  if (env[name] !== undefined) env[name] = shimsIn(folder) + delimiter + env[name];
}

/** Whether this process is a step of a script that `check` is running. */
export function isStepOfRun(): boolean {
  return process.env.NODE_OPTIONS?.includes(preloadIn('')) === true && membership() === undefined;
}
