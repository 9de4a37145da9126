import { advance, type Move } from '../selectors/pattern.js';
import { drops, type Entry, isDropper, type Thread, type Trail } from './entry.js';

/** How far every rule has got, at one member. */
export interface Progress {
  /** Paths that may still match below. */
  readonly threads: readonly Thread[];
  /** Paths that match this member. */
  readonly matches: readonly Trail[];
  /** Rules with no selector, and each `pick` that has not yet found its member. */
  readonly ambient: readonly Entry[];
  /** The `pick`s that this member has to satisfy or lead on for. */
  readonly gates: readonly Entry[];
  /** The `within`s and `pick`s that have matched this member. */
  readonly opened: readonly Entry[];
}

export const NO_PROGRESS: Progress = { threads: [], matches: [], ambient: [], gates: [], opened: [] };

function keeping(progress: Progress, stays: (entry: Entry) => boolean): Progress {
  return {
    threads: progress.threads.filter(({ trail }) => stays(trail.entry)),
    matches: progress.matches.filter(({ entry }) => stays(entry)),
    ambient: progress.ambient.filter(stays),
    gates: progress.gates.filter(stays),
    opened: progress.opened,
  };
}

function isOpener({ entry }: Trail): boolean {
  return entry.action.kind === 'within' || entry.action.kind === 'pick';
}

/** Opens each `within` and `pick` that matches by its path alone, and so needs no value. */
function openAll(progress: Progress): Progress {
  const opener = progress.matches.find((trail) => isOpener(trail) && !trail.test);
  return opener ? open(progress, opener.entry) : progress;
}

/** Starts rules at this member, which their `$` means. */
export function enter(progress: Progress, entries: readonly Entry[]): Progress {
  const trails = entries.flatMap((entry) => entry.trails);
  const unselective = entries.filter(({ action }) => !('patterns' in action) || action.kind === 'pick');
  const ambient = [...new Set([...progress.ambient, ...unselective])];
  const entered: Progress = {
    threads: [...new Set([...progress.threads, ...trails.flatMap(({ threads }) => threads.slice(0, 1))])],
    matches: [...new Set([...progress.matches, ...trails.filter(({ segments }) => segments.length === 0)])],
    ambient,
    gates: progress.gates,
    opened: progress.opened,
  };
  const droppers = ambient.filter(isDropper);
  return openAll(keeping(entered, (entry) => !droppers.some((dropper) => drops(dropper, entry))));
}

/** A `pick` that has matched is done with; a `within` or `forClass` starts its rules. */
export function open(before: Progress, opener: Entry): Progress {
  const progress = { ...before, opened: [...before.opened, opener] };
  if (opener.action.kind === 'pick') return openAll(keeping(progress, (entry) => entry !== opener));
  return enter({ ...progress, matches: progress.matches.filter(({ entry }) => entry !== opener) }, opener.inner);
}

/** These three are about one object, so in a `forClass` they end with the instance. */
function endsWithInstance({ level, action: { kind } }: Entry): boolean {
  return level === 'class' && (kind === 'members' || kind === 'orderKeys' || kind === 'classNames');
}

/** The progress at a member, from that at its holder. */
export function follow({ threads, ambient }: Pick<Progress, 'threads' | 'ambient'>, move: Move): Progress {
  const alive = new Set<Thread>();
  const matches = new Set<Trail>();
  for (const { trail, at } of threads) {
    for (const next of advance(trail.segments, at, move)) {
      if (next < trail.segments.length) alive.add(trail.threads[next]);
      else if (move !== null || trail.test) matches.add(trail);
    }
  }
  return openAll({
    threads: [...alive],
    matches: [...matches],
    ambient: ambient.filter((entry) => !endsWithInstance(entry)),
    gates: ambient.filter(({ action }) => action.kind === 'pick'),
    opened: [],
  });
}
