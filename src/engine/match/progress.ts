import { advance, type Move } from '../../model/selectors/pattern.js';
import { type Cursor, drops, isDropper, type RankedRule, type RulePattern } from './ranked.js';

/** How far every rule has got, at one member. */
export interface Progress {
  /** Paths that may still match below. */
  readonly cursors: readonly Cursor[];
  /** Paths that match this member. */
  readonly matches: readonly RulePattern[];
  /** Rules with no selector, and each `pick` that has not yet found its member. */
  readonly general: readonly RankedRule[];
  /** The `pick`s that hide this member unless it, or something below it, matches them. */
  readonly picks: readonly RankedRule[];
  /** The `within`s and `pick`s that have matched this member. */
  readonly opened: readonly RankedRule[];
}

export const NO_PROGRESS: Progress = { cursors: [], matches: [], general: [], picks: [], opened: [] };

function keeping(progress: Progress, stays: (rule: RankedRule) => boolean): Progress {
  return {
    cursors: progress.cursors.filter(({ pattern }) => stays(pattern.rule)),
    matches: progress.matches.filter(({ rule }) => stays(rule)),
    general: progress.general.filter(stays),
    picks: progress.picks.filter(stays),
    opened: progress.opened,
  };
}

function isOpener({ rule }: RulePattern): boolean {
  return rule.action.kind === 'within' || rule.action.kind === 'pick';
}

/** Opens each `within` and `pick` that matches by its path alone, and so needs no value. */
function openAll(progress: Progress): Progress {
  const opener = progress.matches.find((pattern) => isOpener(pattern) && !pattern.test);
  return opener ? open(progress, opener.rule) : progress;
}

/** Starts rules at this member, which their `$` means. */
export function enter(progress: Progress, ranked: readonly RankedRule[]): Progress {
  const patterns = ranked.flatMap((rule) => rule.patterns);
  const unselective = ranked.filter(({ action }) => !('patterns' in action) || action.kind === 'pick');
  const general = [...new Set([...progress.general, ...unselective])];
  const entered: Progress = {
    ...progress,
    cursors: [...new Set([...progress.cursors, ...patterns.flatMap(({ cursors }) => cursors.slice(0, 1))])],
    matches: [...new Set([...progress.matches, ...patterns.filter(({ segments }) => segments.length === 0)])],
    general,
  };
  const droppers = general.filter(isDropper);
  return openAll(keeping(entered, (rule) => !droppers.some((dropper) => drops(dropper, rule))));
}

/** A `pick` that has matched is done with; a `within` or `forClass` starts its rules. */
export function open(before: Progress, opener: RankedRule): Progress {
  const progress = { ...before, opened: [...before.opened, opener] };
  if (opener.action.kind === 'pick') return openAll(keeping(progress, (rule) => rule !== opener));
  return enter({ ...progress, matches: progress.matches.filter(({ rule }) => rule !== opener) }, opener.inner);
}

/** These are about one object, so in a `forClass` they end with the instance. */
function endsWithInstance({ level, action: { kind } }: RankedRule): boolean {
  return (
    level === 'class' && (kind === 'members' || kind === 'orderKeys' || kind === 'positions' || kind === 'classNames')
  );
}

/** The progress at a member, from that at its holder. */
export function follow({ cursors, general }: Pick<Progress, 'cursors' | 'general'>, move: Move): Progress {
  const alive = new Set<Cursor>();
  const matches = new Set<RulePattern>();
  for (const { pattern, at } of cursors) {
    for (const next of advance(pattern.segments, at, move)) {
      if (next < pattern.segments.length) alive.add(pattern.cursors[next]);
      else if (move !== null || pattern.test) matches.add(pattern);
    }
  }
  return openAll({
    cursors: [...alive],
    matches: [...matches],
    general: general.filter((rule) => !endsWithInstance(rule)),
    picks: general.filter(({ action }) => action.kind === 'pick'),
    opened: [],
  });
}
