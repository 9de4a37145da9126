// Runs that are milliseconds apart miss what changes once a second. Waiting for the next second in every
// test would be too slow, so it is done only where the text shows signs of such a clock.
import { localOffset } from '../../platform/host/clock.js';
import { worker } from '../../platform/host/worker.js';
import { missingFrom } from '../../platform/support/lists.js';
import { orNothing } from '../../platform/support/errors.js';
import { DAY, HOUR, MINUTE, readEpoch, readTime, remainder } from '../../platform/support/times.js';

const YEAR = 366 * 24 * 3600;

function payloadsIn(text: string): string[] {
  return [...text.matchAll(/eyJ[\w-]{8,}/g)].map(
    ([part]) => orNothing(() => atob(part.replaceAll('-', '+').replaceAll('_', '/'))) ?? '',
  );
}

/** Whether a snapshot has, unmasked, about the present in epoch seconds, also in a token, or the time of day. */
export function showsSeconds(text: string): boolean {
  const now = worker.now() / 1000;
  const numbers = [text, ...payloadsIn(text)].flatMap((part) => part.match(/(?<![\d.])\d{10}(?!\d)/g) ?? []);
  // Time zones differ by quarters of an hour.
  const isNow = ([, minutes, seconds]: string[]): boolean =>
    (now + 900 * 4 - Number(minutes) * 60 - Number(seconds)) % 900 < 3;
  return (
    numbers.some((number) => Number(number) > now - 60 && Number(number) < now + YEAR) ||
    [...text.matchAll(/\d:(\d\d):(\d\d)/g)].some(isNow)
  );
}

/**
 * Whether what varies between some texts is the time of day. A rule would hide it for good, so the test's clock should
 * be set instead.
 * @param from when the first text was made, and `to` the last
 */
export function isTimeOfDay(texts: readonly string[], from: number, to: number): boolean {
  const isThen = ([, hours, minutes]: string[]): boolean =>
    [0, localOffset(from)].some(
      (offset) =>
        remainder(+hours * HOUR + +minutes * MINUTE + MINUTE - from - offset, 12 * HOUR) <= to - from + MINUTE,
    );
  const times = texts.map((text) => [...text.matchAll(/(?<![\d:])(\d\d?):(\d\d)(?::\d\d)?/g)].find(isThen)?.[0]);
  return !times.includes(undefined) && new Set(times).size > 1;
}

/** Whether some values are times that move with the clock: within ten years of now, and as close as the runs were. */
export function moveWithClock(values: readonly string[]): boolean {
  const times = values.map((value) => readTime(value)?.clock ?? (readEpoch(value)?.seconds ?? NaN) * 1000);
  const [first, last] = [Math.min(...times), Math.max(...times)];
  return Math.abs(first - worker.now()) < 3660 * DAY && last - first <= worker.now() - worker.startedAt + MINUTE;
}

const PART_OF_DATE =
  /(?<![\w.])(?:2[01]\d\d|\d\d?:\d\d|(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec|Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*)(?!\w)/g;

/** Whether a text has a year, a month, a weekday or a time of day that the same text from another run has not. */
export function hasOtherDate(text: string, other: string): boolean {
  return missingFrom(text.match(PART_OF_DATE) ?? [], other.match(PART_OF_DATE) ?? []).length > 0;
}
