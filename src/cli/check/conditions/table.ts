// What `check` can change between runs. A new process is always one more change, named `rerun`. Every process of a run
// loads this file, so it imports nothing of the engine's, which notes the clock and the host name as it loads.
import { mkdirSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import os from 'node:os';
import { join } from 'node:path';
import type { Plan } from '../protocol.js';
import { clockShiftFor, moveClock } from './clock.js';

interface Condition {
  /** Gives its value for a run. The folder is that run's own. */
  choose(seed: number, folder: string): string;
  /** The environment variables that get the value. They also show whether it arrived. */
  readonly variables?: readonly string[];
  /** Other variables with which a project can pin it. */
  readonly rivals?: readonly string[];
  /**
   * What the script's other steps, such as a build, get for the variables. By default they get none, so that any value
   * that reaches a runner is the script's own.
   */
  readonly forScript?: 'the new value' | 'the old value';
  /** Changes it inside each of a runner's processes. */
  apply?(value: string): void;
  /** What to put in front of the test script, where the advice is to pin it. */
  readonly pin?: string;
}

const here = (): Intl.ResolvedDateTimeFormatOptions => new Intl.DateTimeFormat().resolvedOptions();

const TABLE = {
  // Each runner's folder does the shuffling, with this seed.
  order: { choose: (seed) => String(seed) },
  host: {
    choose: (seed) => `other-${seed}`,
    variables: ['HOSTNAME'],
    apply: (name) => void (os.hostname = () => name),
  },
  folders: {
    choose: (_, folder) => (mkdirSync(join(folder, 'tmp')), join(folder, 'tmp')),
    variables: ['TMPDIR', 'TMP', 'TEMP'],
    forScript: 'the old value',
  },
  colour: {
    choose: () => ((process.env.FORCE_COLOR ?? '0') === '0' ? '1' : '0'),
    variables: ['FORCE_COLOR'],
    rivals: ['NO_COLOR'],
  },
  clock: { choose: (seed) => String(clockShiftFor(seed)), apply: (shift) => moveClock(Number(shift)) },
  zone: {
    // West of UTC, midnight there is still the day before.
    choose: () => (here().timeZone === 'Pacific/Marquesas' ? 'Asia/Kathmandu' : 'Pacific/Marquesas'),
    variables: ['TZ'],
    pin: 'TZ=UTC',
  },
  locale: {
    choose: () => (here().locale.startsWith('de') ? 'en_US.UTF-8' : 'de_DE.UTF-8'),
    // The weakest of the three, so that a script can pin the locale with any. Node reads it as it starts.
    variables: ['LANG'],
    rivals: ['LC_ALL', 'LC_MESSAGES'],
    forScript: 'the new value',
    pin: 'LC_ALL=en_US.UTF-8',
  },
  width: { choose: () => (process.env.COLUMNS === '47' ? '133' : '47'), variables: ['COLUMNS'], pin: 'COLUMNS=80' },
} satisfies Record<string, Condition>;

export type ConditionName = keyof typeof TABLE;

export const CONDITIONS: Readonly<Record<ConditionName, Condition>> = TABLE;
export const CONDITION_NAMES = Object.keys(TABLE) as ConditionName[];

/** A mask for what such a condition changes would blind the snapshot, so the advice is to hold it still. */
export function isToHold(name: string): boolean {
  return name === 'clock' || CONDITIONS[name as ConditionName]?.pin !== undefined;
}

function changedIn({ changed }: Pick<Plan, 'changed'>): (Condition & { name: string; value: string })[] {
  return Object.entries(changed).map(([name, value]) => ({
    ...CONDITIONS[name as ConditionName],
    name,
    value: value!,
  }));
}

/** The part of a plan that changes these conditions. Its `given` goes into the script's environment. */
export function planChanges(
  names: readonly ConditionName[],
  seed: number,
  folder: string,
): Pick<Plan, 'changed' | 'given'> {
  const changed = Object.fromEntries(names.map((name) => [name, CONDITIONS[name].choose(seed, folder)]));
  const given: Record<string, string | undefined> = {};
  for (const { variables = [], rivals = [], forScript, value } of changedIn({ changed })) {
    for (const name of [...variables, ...rivals]) given[name] = undefined;
    for (const name of forScript ? variables : [])
      given[name] = forScript === 'the new value' ? value : process.env[name];
  }
  return { changed, given };
}

/** In a runner's own process, before it reads its config. What the script has pinned stays. */
export function changeVariables(plan: Plan): void {
  const isPinned = (name: string): boolean => process.env[name] !== undefined && process.env[name] !== plan.given[name];
  for (const { variables = [], rivals = [], value } of changedIn(plan))
    if (![...variables, ...rivals].some(isPinned)) for (const name of variables) process.env[name] = value;
}

/** Once in each process and thread of a runner. */
export function changeProcess(plan: Plan): void {
  for (const condition of changedIn(plan)) condition.apply?.(condition.value);
  syncBuiltinESMExports();
}

/** In a test file: the conditions that the script or the runner's config has pinned. */
export function pinnedIn(env: NodeJS.ProcessEnv, plan: Plan): string[] {
  return changedIn(plan)
    .filter(({ variables = [], rivals = [], value }) => {
      return variables.some((name) => env[name] !== value) || rivals.some((name) => env[name] !== undefined);
    })
    .map(({ name }) => name);
}
