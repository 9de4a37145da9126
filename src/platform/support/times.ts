// Reads times without the global Date, which tests fake and spy on.

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
const MONTHS = 'JanFebMarAprMayJunJulAugSepOctNovDec';

/** A date-time as it was written. */
export interface WrittenTime {
  readonly form: 'iso' | 'local' | 'http' | 'js';
  readonly year: number;
  /** The written fields, read as UTC. */
  readonly clock: number;
  /** In milliseconds east of UTC. */
  readonly offset: number;
  readonly isOnTheHour: boolean;
  /** The milliseconds in its smallest written unit: 1, 1000 or 60,000. */
  readonly resolution: number;
}

const NUMERIC =
  /^([+-]\d{6}|\d{4})-?(\d\d)-?(\d\d)[Tt ](\d\d)(?::?(\d\d)(?::?(\d\d(?:[.,]\d+)?))?)?(?: ?([Zz]|[+-]\d\d(?::?\d\d)?))?(?::\d\d)?(?:\[[^]*\])?$/;
const DAY_FIRST = /^[A-Z][a-z]+, (\d\d?)[ -](\w{3})[ -](\d+) (\d\d):(\d\d)(?::([\d.,]+))? (\S+)$/;
const MONTH_FIRST =
  /^[A-Z][a-z]{2} (\w{3}) +(\d\d?) (?:(-?\d+) )?(\d\d):(\d\d)(?::([\d.,]+))? (?:GMT([+-]\d{4})[^]*|(\d{4}))$/;

/** Days since 1970. Counting years from March puts the leap day last. */
export function daysOf(year: number, month: number, day: number): number {
  const [y, m] = month < 3 ? [year - 1, month + 9] : [year, month - 3];
  return (
    y * 365 +
    Math.floor(y / 4) -
    Math.floor(y / 100) +
    Math.floor(y / 400) +
    Math.floor((153 * m + 2) / 5) +
    day -
    719_469
  );
}

function timeOf(
  form: WrittenTime['form'],
  year: number,
  month: number,
  [day, hour, minute = '0', second = '', zone = '']: string[],
): WrittenTime {
  const pastHour = Number(minute) * MINUTE + Number(second.replace(',', '.')) * 1000;
  const [, sign, hours = '0', minutes = '0'] = /^([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  const offset = (sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
  const clock = (daysOf(year, month, Number(day)) * 24 + Number(hour)) * HOUR + pastHour;
  const resolution = [MINUTE, 1000, 1][Math.min(2, second.length >> 1)];
  return { form, year, clock, offset, isOnTheHour: pastHour === 0, resolution };
}

/** As `Date.UTC`, with months counted from 0. */
export function utcOf([year, month, day = 1, hour = 0, minute = 0, second = 0, ms = 0]: readonly number[]): number {
  return daysOf(year, month + 1, day) * DAY + hour * HOUR + minute * MINUTE + second * 1000 + ms;
}

export function twoDigitsAt(text: string, at: number): number {
  return (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
}

/** Unlike `%`, it is never negative. */
export function remainder(number: number, step: number): number {
  return ((number % step) + step) % step;
}

/** Reads text that is one date-time in ISO 8601, SQL, HTTP or `Date#toString` form. */
export function readTime(text: string): WrittenTime | undefined {
  const monthOf = (name: string): number => MONTHS.indexOf(name) / 3 + 1;
  let match = NUMERIC.exec(text);
  if (match) return timeOf(match[7] ? 'iso' : 'local', Number(match[1]), Number(match[2]), match.slice(3));
  if ((match = DAY_FIRST.exec(text))) {
    const [, day, month, year, ...rest] = match;
    // As cookies read a year of two digits.
    const century = Number(year.length === 2) * (Number(year) < 70 ? 2000 : 1900);
    return timeOf('http', century + Number(year), monthOf(month), [day, ...rest]);
  }
  if ((match = MONTH_FIRST.exec(text)) === null) return undefined;
  const [, month, day, year, hour, minute, second, zone, lateYear] = match;
  return timeOf(zone ? 'js' : 'http', Number(year ?? lateYear), monthOf(month), [day, hour, minute, second, zone]);
}

const EPOCH_UNITS = ['s', 'ms', 'us', 'ns'] as const;

/** Reads a number, a bigint or digits as a time since 1970, in the first unit that puts it before the year 2286. */
export function readEpoch(value: unknown): { seconds: number; unit: (typeof EPOCH_UNITS)[number] } | undefined {
  // Most strings here are ISO dates, which need no RegExp.
  const isDigits = typeof value === 'string' && value[4] !== '-' && /^\d{9,19}(?:\.\d+)?$/.test(value);
  if (typeof value !== 'number' && typeof value !== 'bigint' && !isDigits) return undefined;
  let [seconds, unit] = [Number(value), 0];
  for (; unit < 3 && seconds >= 1e10; unit++) seconds /= 1000;
  // Less than this, mid-1998, is more likely a count than a time.
  return seconds >= 9e8 && seconds < 1e10 ? { seconds, unit: EPOCH_UNITS[unit] } : undefined;
}
