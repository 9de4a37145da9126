// Finds every time that a text spells out, in any form, so that each form can vouch for the others.
import { localOffset } from '../../../platform/host/clock.js';
import { cached } from '../../../platform/support/shared.js';
import {
  DAY,
  daysOf,
  HOUR,
  readEpoch,
  readTime,
  remainder,
  twoDigitsAt,
  utcOf,
  type WrittenTime,
} from '../../../platform/support/times.js';
import { eachMatch } from '../../detector.js';
import { allDateTimes } from '../detectors/dateTimes.js';
import { eachLooseTime } from './looseTimes.js';

/** A time that was met in a value. */
export interface Time {
  /** What it may mean, in milliseconds since 1970. One with no zone may be in UTC or in this machine's. */
  readonly instants: readonly number[];
  /** The milliseconds in its smallest unit. */
  readonly resolution: number;
  /** How far its own zone is east of UTC. */
  readonly offset: number;
}

type TextTime = Time & Pick<WrittenTime, 'form'>;

function inEitherZone(clock: number): number[] {
  return [clock, clock - localOffset(clock - localOffset(clock))];
}

/** A fraction of a millisecond goes, but not the error of a binary fraction. */
function whole(ms: number): number {
  return Math.floor(ms + 0.0005);
}

/** Of a found time that is in `toISOString`'s form, as most are. Its digits stand at fixed places. */
export function usualInstantOf(text: string): number | undefined {
  if (text.length !== 24 || text[4] !== '-' || text[19] !== '.' || text[23] !== 'Z') return undefined;
  const days = daysOf(twoDigitsAt(text, 0) * 100 + twoDigitsAt(text, 2), twoDigitsAt(text, 5), twoDigitsAt(text, 8));
  const seconds = (twoDigitsAt(text, 11) * 60 + twoDigitsAt(text, 14)) * 60 + twoDigitsAt(text, 17);
  return days * DAY + seconds * 1000 + twoDigitsAt(text, 20) * 10 + text.charCodeAt(22) - 48;
}

export function timeOfText(text: string): TextTime | undefined {
  const instant = usualInstantOf(text);
  if (instant !== undefined) return { instants: [instant], resolution: 1, offset: 0, form: 'iso' };
  const time = readTime(text);
  if (time === undefined) return undefined;
  const { form, offset, resolution } = time;
  const clock = whole(time.clock);
  return { instants: form === 'local' ? inEitherZone(clock) : [clock - offset], resolution, offset, form };
}

export function timeOfEpoch(value: unknown): Time | undefined {
  const epoch = readEpoch(value);
  if (epoch === undefined) return undefined;
  // Thirty days in milliseconds is also a time in seconds. No clock is meant, so it counts as exact.
  const isCoarse = epoch.unit === 's' && Number.isInteger(epoch.seconds) && epoch.seconds % HOUR !== 0;
  return { instants: [whole(epoch.seconds * 1000)], resolution: isCoarse ? 1000 : 1, offset: 0 };
}

const EPOCH = /(?<![\d_.])\d[\d_]{8,24}(?:\.\d+)?/g;
const DATE_ALONE = /(\d{4})-(\d\d)-(\d\d)(?![Tt \d]?\d)/g;
const DATE_CALL = /\bDate(?:\.UTC)?\((\s*\d{4}(?:\s*,\s*\d{1,3}){1,6})[\s,]*\)/g;

function instantsIn(text: string): Set<number> {
  const instants = new Set<number>();
  const add = (found: readonly number[] = []): void => found.forEach((instant) => instants.add(instant));
  allDateTimes.find(text, (start, end) => add(timeOfText(text.slice(start, end))?.instants));
  eachMatch(EPOCH, text, ([digits]) => add(timeOfEpoch(digits.replaceAll('_', ''))?.instants));
  eachMatch(DATE_ALONE, text, ([, year, month, day]) => add(inEitherZone(utcOf([+year, +month - 1, +day]))));
  eachMatch(DATE_CALL, text, ([, numbers]) => add(inEitherZone(utcOf(numbers.split(',').map(Number)))));
  eachLooseTime(text, (clock, offset) => add(offset === undefined ? inEitherZone(clock) : [clock - offset]));
  return instants;
}

function mapped(instants: ReadonlySet<number>, change: (instant: number) => number): ReadonlySet<number> {
  return new Set(Array.from(instants, change));
}

/** The times in one text. */
export class WrittenTimes {
  private readonly instants: ReadonlySet<number>;
  /** Both by resolution. */
  private readonly cutInstants = new Map<number, ReadonlySet<number>>();
  private readonly cutTimesOfDay = new Map<number, ReadonlySet<number>>();

  constructor(text: string) {
    this.instants = instantsIn(text);
  }

  get isEmpty(): boolean {
    return this.instants.size === 0;
  }

  hasInstant(instant: number): boolean {
    return this.instants.has(instant);
  }

  has({ instants, resolution }: Time): boolean {
    return instants.some((instant) => this.cutTo(resolution).has(instant));
  }

  /** The times of day in UTC, cut to a resolution. */
  timesOfDay(resolution: number): ReadonlySet<number> {
    return cached(this.cutTimesOfDay, resolution, () => mapped(this.cutTo(resolution), (at) => remainder(at, DAY)));
  }

  private cutTo(resolution: number): ReadonlySet<number> {
    if (resolution === 1) return this.instants;
    return cached(this.cutInstants, resolution, () => mapped(this.instants, (at) => at - remainder(at, resolution)));
  }
}
