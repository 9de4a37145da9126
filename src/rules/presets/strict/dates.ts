import { nameLike, objectPatterns } from '../../../model/selectors/compile.js';
import type { Subject } from '../../../model/selectors/context.js';
import { localOffset, wasNearClock } from '../../../platform/host/clock.js';
import { worker } from '../../../platform/host/worker.js';
import { isDate, ownData } from '../../../platform/support/kinds.js';
import { wordsOf } from '../../../platform/support/text.js';
import { HOUR, readEpoch, readTime, twoDigitsAt } from '../../../platform/support/times.js';
import type { Action } from '../../action.js';
import { type Label, narrowed } from '../../detector.js';
import { allDateTimes } from '../detectors/dateTimes.js';
import { underNames, variantOf } from '../preset.js';
import { dates, EVENT_TIME, isTimeName } from '../stable/dates.js';

/** No real clock reads before 2026 or from 2100 on. */
const [FIRST_YEAR, END_YEAR] = [2026, 2100];
const [FIRST_SECOND, END_SECOND] = [1_767_225_600, 4_102_444_800];

export const LABELS = {
  iso: { name: 'date iso' },
  local: { name: 'date local' },
  http: { name: 'date http' },
  js: { name: 'date js' },
};

function isInRange(seconds: number): boolean {
  return seconds >= FIRST_SECOND && seconds < END_SECOND;
}

function isFromClock(value: unknown): boolean {
  const time = isDate(value) ? +value : NaN;
  return isInRange(time / 1000) && (time % HOUR !== 0 || wasNearClock(time));
}

function labelOfText(text: string): Label | undefined {
  // Most are from `toISOString`, and plainly off the hour.
  const isUsual = text.length === 24 && text[19] === '.' && text[23] === 'Z';
  if (isUsual && (text[15] !== '0' || text[18] !== '0' || !text.endsWith('00:00.000Z'))) {
    const year = twoDigitsAt(text, 0) * 100 + twoDigitsAt(text, 2);
    return year >= FIRST_YEAR && year < END_YEAR ? LABELS.iso : undefined;
  }
  const time = readTime(text);
  if (time === undefined || time.year < FIRST_YEAR || time.year >= END_YEAR) return undefined;
  const { form, clock, offset, isOnTheHour } = time;
  if (!isOnTheHour || form === 'http' || form === 'js' || wasNearClock(clock - offset)) return LABELS[form];
  const mayBeLocal = form === 'local' && Math.abs(clock - worker.now()) < 48 * HOUR;
  return mayBeLocal && wasNearClock(clock - localOffset(clock)) ? LABELS.local : undefined;
}

/** Such as `expiresInMs` and `yearToDate`. */
const AMOUNT_NAME = /(?:^| )(?:expires in |(?:year|quarter|month|week|life|period|total|paid|spent) to date)/;

export function isTimestampName(name: string): boolean {
  return isTimeName(name) && !AMOUNT_NAME.test(wordsOf(name).join(' '));
}

function labelOfEpoch(value: unknown): string | undefined {
  const epoch = readEpoch(value);
  if (epoch === undefined || !isInRange(epoch.seconds)) return undefined;
  // Thirty days in milliseconds is also a time in seconds.
  const isWholeHours = (epoch.unit === 's' || epoch.unit === 'ms') && Number(value) % HOUR === 0;
  return isWholeHours && !wasNearClock(epoch.seconds * 1000) ? undefined : `timestamp ${epoch.unit}`;
}

const SECONDS = ['seconds', '_seconds'];
const NANOS = ['nanos', 'nanoseconds', '_nanoseconds'];

/** Masks the seconds and nanoseconds of a time as protobuf and Firestore keep it, if `isNoise` says so of the seconds. */
export function secondsAndNanos(isNoise: (seconds: unknown) => boolean): Action {
  const labelOf = (subject: Subject): string | undefined => {
    const member = (names: string[]): unknown =>
      names.map((name) => ownData(subject.source as object, name)).find((value) => value !== undefined);
    if (readEpoch(member(SECONDS))?.unit !== 's' || member(NANOS) === undefined || !isNoise(member(SECONDS)))
      return undefined;
    return SECONDS.includes(subject.name as string) ? 'timestamp s' : 'nanos';
  };
  const segments = [nameLike((name) => SECONDS.includes(name) || NANOS.includes(name))];
  return { kind: 'mask', patterns: [{ form: 'loose', segments }], options: {}, labelOf, isGuess: true };
}

export const strictDates = variantOf(
  'dates',
  dates,
  { kind: 'mask', patterns: objectPatterns(isFromClock), options: {} },
  { kind: 'scrub', detector: narrowed(allDateTimes, labelOfText) },
  {
    kind: 'mask',
    patterns: underNames(isTimestampName, (value) => labelOfEpoch(value) !== undefined),
    options: {},
    labelOf: ({ value }) => labelOfEpoch(value),
    isGuess: true,
  },
  { kind: 'mask', patterns: [EVENT_TIME], options: { as: 'timestamp' }, isGuess: true },
  secondsAndNanos((seconds) => isInRange(readEpoch(seconds)!.seconds)),
);
