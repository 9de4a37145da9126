// Decides whether a time stays. docs/exact.md lists these steps, in this order.
import {
  distanceFromClock,
  isStepsFromClock,
  isStepsFromEarlierClock,
  wasNearClock,
} from '../../../platform/host/clock.js';
import { testClockTimes } from '../../../platform/host/testClock.js';
import { cached } from '../../../platform/support/shared.js';
import { DAY, HOUR, MINUTE, remainder, utcOf } from '../../../platform/support/times.js';
import { sourceWritings, stays, UNWRITTEN, type Verdict, verdictFor, type Writing } from './evidence.js';
import { isTimeWrittenNowhere } from './shortcut.js';
import type { Time } from './writtenTimes.js';

const QUARTER = 15 * MINUTE;
/** No real clock reads before 2026 or from 2100 on. */
const [FIRST, END] = [utcOf([2026, 0]), utcOf([2100, 0])];
/** Daylight saving makes one day an hour longer, and one an hour shorter. */
const DAYLIGHT = [0, HOUR, -HOUR];
/** With so many written times of day that a clock would hit one more often than this, a hit means nothing. */
const MOST_CHANCE = 1 / 400;

/** Offsets of this size are often given in minutes, and longer ones in hours or days. */
const SOON = 3 * HOUR;

const masked = (because: string): Verdict => ({ stays: false, because });

const NOW = masked('a reading of the real clock');
const DAYS_AWAY = masked('whole days from the real clock');
const HOURS_AWAY = masked('whole hours from the real clock');
const SET_CLOCK: Verdict = { stays: true, because: "the test's clock is set" };
const OUT_OF_REACH = 'before 2026, or from 2100 on';

/** A Date that was cut to the minute still has milliseconds. */
function cutTo({ instants: [instant], resolution }: Time): number {
  return Math.max(resolution, [MINUTE, 1000].find((unit) => instant % unit === 0) ?? 1);
}

function isFromClock({ instants }: Time, step: number, resolution: number): boolean {
  return instants.some((instant) => isStepsFromClock(instant, resolution, step));
}

function isDaysFromClock(time: Time): boolean {
  const { instants } = time;
  const resolution = cutTo(time);
  return instants.some((instant) => DAYLIGHT.some((shift) => isStepsFromClock(instant + shift, resolution, DAY)));
}

/** Whether the real clock plus a usual offset could have landed on it, so that only a stored snapshot can tell. */
function mayBeFromClock(time: Time): boolean {
  return (
    isFromClock(time, HOUR, cutTo(time)) ||
    time.instants.some((instant) => distanceFromClock(instant) <= SOON) ||
    mayBeDaysFromClock(time)
  );
}

function mayBeDaysFromClock({ instants }: Time): boolean {
  return instants.some((instant) => DAYLIGHT.some((shift) => isStepsFromEarlierClock(instant + shift, DAY)));
}

/** Whether it starts or ends an hour or a day. Some zones are off the hour by a quarter or a half. */
function isRound({ instants, resolution, offset }: Time): boolean {
  const [clock] = instants;
  if (resolution === 1) return clock % QUARTER === 0 || (clock + 1) % QUARTER === 0;
  return (
    clock % HOUR === 0 || (clock + offset) % HOUR === 0 || (resolution === 1000 && (clock + offset + 1000) % DAY === 0)
  );
}

/** By its own digits and the real clock. */
function byShape(time: Time): Verdict {
  const { instants, resolution } = time;
  const isInReach = instants[0] >= FIRST && instants[0] < END;
  const round = (): Verdict => ({
    stays: true,
    because: isInReach ? 'on the hour, or at the end of a day' : OUT_OF_REACH,
    mayBeCoincidence: mayBeFromClock(time),
  });
  // A clock hits such a millisecond once in a million readings.
  if (resolution === 1 && isRound(time)) return round();
  // In a table of old times with no seconds, one often has the present's time of day.
  const isOldMinute = instants[0] < FIRST && cutTo(time) === MINUTE;
  if (!isOldMinute && isDaysFromClock(time)) return DAYS_AWAY;
  if (!isInReach) return { stays: true, because: OUT_OF_REACH, mayBeCoincidence: mayBeDaysFromClock(time) };
  if (isFromClock(time, HOUR, resolution)) return HOURS_AWAY;
  return isRound(time) ? round() : UNWRITTEN;
}

const timed = new WeakMap<readonly Writing[], readonly Writing[]>();

function writingsWithTimes(): readonly Writing[] {
  return cached(timed, sourceWritings(), (all) => all.filter(({ times }) => !times().isEmpty));
}

function asWritten(time: Time): Verdict | undefined {
  const writing = writingsWithTimes().find(({ times }) => times().has(time));
  if (writing === undefined) return undefined;
  // Far from the present, only whole days or hours lead from the clock to a written time.
  const isNear = cutTo(time) > 1 && time.instants.some((instant) => distanceFromClock(instant) <= 2 * DAY);
  const mayBeCoincidence =
    (isNear && mayBeFromClock(time)) || isFromClock(time, DAY, cutTo(time)) || isFromClock(time, HOUR, time.resolution);
  return { ...verdictFor('written in', writing), mayBeCoincidence };
}

/** Such as a fixture's time plus a month. */
function asDerived(time: Time): Verdict | undefined {
  const { instants, resolution } = time;
  const writings = writingsWithTimes();
  const count = writings.reduce((sum, { times }) => sum + times().timesOfDay(resolution).size, 0);
  if ((count * DAYLIGHT.length * resolution) / DAY > MOST_CHANCE) return undefined;
  const isAmong = (written: ReadonlySet<number>): boolean =>
    instants.some((instant) => DAYLIGHT.some((shift) => written.has(remainder(instant + shift, DAY))));
  const writing = writings.find(({ times }) => isAmong(times().timesOfDay(resolution)));
  if (writing === undefined) return undefined;
  const mayBeCoincidence = resolution > 1 || (cutTo(time) > 1 ? mayBeFromClock(time) : isFromClock(time, HOUR, 1));
  return { ...verdictFor('whole days from a time written in', writing), mayBeCoincidence };
}

/** Whether a fake clock's time was chosen by a person, and not worked out from the real clock. */
function isChosen(instant: number): boolean {
  const time: Time = { instants: [instant], resolution: 1, offset: 0 };
  if (wasNearClock(instant)) return instant % MINUTE === 0 && asWritten(time) !== undefined;
  if (instant % MINUTE === 0 || byShape(time).stays || (asWritten(time) ?? asDerived(time))) return true;
  return instant % 1000 === 0 && byShape(time) === UNWRITTEN;
}

/**
 * A stored snapshot counts only where it has the time just as it prints. Another form of it there was recorded beside
 * this one, and must not change what the next run prints.
 */
function standsIn(text: string, printed: string): boolean {
  for (let at = text.indexOf(printed); at >= 0; at = text.indexOf(printed, at + 1)) {
    const [before, after] = [text[at - 1] ?? '', text.slice(at + printed.length, at + printed.length + 2)];
    const goesOn = /\d$/.test(printed) && /^(?:[:.]?\d|Z)/.test(after);
    if (!goesOn && !/\d\d/.test(before + printed[0])) return true;
  }
  return false;
}

/** Whether a time with milliseconds is masked whatever the real clock says. That spares most times `timeStays`. */
export function isPlainNoise(instant: number): boolean {
  const isInReach = instant >= FIRST && instant < END;
  return isInReach && (instant + 1) % QUARTER > 1 && isTimeWrittenNowhere(instant, DAYLIGHT);
}

/** @param print gives the time as the snapshot would have it */
export function timeStays(time: Time, print: () => string): boolean {
  const isNow = time.instants.some(wasNearClock);
  const findGuess = (): Verdict => (testClockTimes().some(isChosen) ? SET_CLOCK : byShape(time));
  const guess = isNow ? NOW : findGuess();
  // At a coarse resolution, being whole days from the real clock is the rarer accident, and so says more.
  const mayBeDerived = !guess.stays && !isNow && (guess === UNWRITTEN || time.resolution === 1);
  return stays(
    guess,
    ({ text }) => standsIn(text, print()),
    () => asWritten(time) ?? (mayBeDerived ? asDerived(time) : undefined),
  );
}
