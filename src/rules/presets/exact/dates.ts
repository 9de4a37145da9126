import { objectPatterns, testPatterns } from '../../../model/selectors/compile.js';
import type { Subject } from '../../../model/selectors/context.js';
import { wasNearClock } from '../../../platform/host/clock.js';
import { isDate } from '../../../platform/support/kinds.js';
import { readEpoch } from '../../../platform/support/times.js';
import { type Detector, DIGITS, eachMatch, type Label, narrowed } from '../../detector.js';
import { allDateTimes } from '../detectors/dateTimes.js';
import { underNames, variantOf } from '../preset.js';
import { dates, EVENT_TIME } from '../stable/dates.js';
import { isTimestampName, LABELS, secondsAndNanos } from '../strict/dates.js';
import { isStoredMember } from './evidence.js';
import { isPlainNoise, timeStays } from './times.js';
import { timeOfEpoch, timeOfText, usualInstantOf } from './writtenTimes.js';

function isNoisyDate(value: unknown): boolean {
  if (!isDate(value) || Number.isNaN(+value)) return false;
  return (
    isPlainNoise(+value) || !timeStays({ instants: [+value], resolution: 1, offset: 0 }, () => value.toISOString())
  );
}

function labelOfText(text: string): Label | undefined {
  if (isPlainNoise(usualInstantOf(text) ?? NaN)) return LABELS.iso;
  const time = timeOfText(text);
  return time === undefined || timeStays(time, () => text) ? undefined : LABELS[time.form];
}

function isNoisyEpoch(value: unknown): boolean {
  const time = timeOfEpoch(value);
  return time !== undefined && !timeStays(time, () => String(value));
}

/** Under any other name a number is a time only if the real clock has just shown it. */
function isReading(value: unknown): boolean {
  const seconds = readEpoch(value)?.seconds;
  return seconds !== undefined && wasNearClock(seconds * 1000) && isNoisyEpoch(value);
}

function isNumberReading(value: unknown): boolean {
  return (typeof value === 'number' || typeof value === 'bigint') && value >= 9e8 && isReading(value);
}

function epochLabel(value: unknown): string {
  return `timestamp ${readEpoch(value)!.unit}`;
}

const DIGIT_RUN = /(?<!\d)\d{10}(?:\d{9}|\d{6}|(?:\d{3})?(?:\.\d+)?)(?!\d)/g;

/** Far quicker to look for. */
const TEN_DIGITS = /\d\d\d\d\d\d\d\d\d\d/;

const readingsInText: Detector = {
  minLength: 10,
  clue: ['1234', DIGITS],
  find: (text, report) => {
    if (!TEN_DIGITS.test(text)) return;
    eachMatch(DIGIT_RUN, text, ({ 0: digits, index }) => {
      if (isReading(digits)) report(index, index + digits.length, { name: epochLabel(digits) });
    });
  },
};

const ANY_READING = testPatterns(
  Object.assign(({ value }: Subject) => isNumberReading(value), { ofValue: isNumberReading }),
  'all',
);

export const exactDates = variantOf(
  'dates',
  dates,
  { kind: 'mask', patterns: objectPatterns(isNoisyDate), options: {} },
  { kind: 'scrub', detector: narrowed(allDateTimes, labelOfText) },
  { kind: 'scrub', detector: readingsInText },
  {
    kind: 'mask',
    patterns: [...ANY_READING, ...underNames(isTimestampName, isNoisyEpoch)],
    options: {},
    labelOf: ({ value }) => epochLabel(value),
    isGuess: true,
  },
  {
    kind: 'mask',
    patterns: [
      { ...EVENT_TIME, test: (event) => EVENT_TIME.test!(event) && !isStoredMember('timeStamp', event.value) },
    ],
    options: { as: 'timestamp' },
    isGuess: true,
  },
  secondsAndNanos(isNoisyEpoch),
);
