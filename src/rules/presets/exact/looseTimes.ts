// Finds the times that people write for `new Date()` or a library to parse: in words, or with slashes or dots.
import { HOUR, MINUTE, utcOf } from '../../../platform/support/times.js';
import { eachMatch } from '../../detector.js';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
/** The names that `Date` knows, with their hours east of UTC. */
const ZONES = { z: 0, gmt: 0, utc: 0, edt: -4, est: -5, cdt: -5, cst: -6, mdt: -6, mst: -7, pdt: -7, pst: -8 };

const MONTH = `(${MONTHS.join('|')})[a-z]{0,6}\\.?`;
const DAY = String.raw`(\d\d?)(?:st|nd|rd|th)?`;
const TIME = new RegExp(
  String.raw` (?<=[\d,t] )(\d\d?):(\d\d)(?::(\d\d)(\.\d+)?)?(?:\s?([ap])m\b)?(?: ?(${Object.keys(ZONES).join('|')})\b)?(?: ?([+-])(\d\d):?(\d\d))?`,
  'gi',
);

type Day = [year: number, month: number, day: number];

const monthOf = (name: string): number => MONTHS.indexOf(name.toLowerCase()) + 1;
const beforeTime = (date: string): RegExp => new RegExp(String.raw`(?<!\d)${date},?(?: at)?$`, 'i');

/** Each form of the date that stands before a time, with the days that it may mean. */
const DATES: [RegExp, (...parts: string[]) => Day[]][] = [
  [beforeTime(String.raw`${MONTH} ${DAY},? (\d{4})`), (month, day, year) => [[+year, monthOf(month), +day]]],
  [beforeTime(String.raw`${DAY}[ -]${MONTH},?[ -](\d{4})`), (day, month, year) => [[+year, monthOf(month), +day]]],
  [beforeTime(String.raw`(\d{4})[/.-](\d\d?)[/.-](\d\d?)`), (year, month, day) => [[+year, +month, +day]]],
  [
    beforeTime(String.raw`(\d\d?)[/.-](\d\d?)[/.-](\d{4})`),
    (first, second, year) => [
      [+year, +first, +second],
      [+year, +second, +first],
    ],
  ],
];

function daysAtEndOf(text: string): Day[] {
  for (const [form, read] of /\d{4}/.test(text) ? DATES : []) {
    const match = form.exec(text);
    if (match) return read(...match.slice(1)).filter(([, month]) => month <= 12);
  }
  return [];
}

/** @param found gets the written fields read as UTC, and the milliseconds east of UTC if a zone is written */
export function eachLooseTime(text: string, found: (clock: number, offset: number | undefined) => void): void {
  eachMatch(TIME, text, (match) => {
    const [, hour, minute, second = '0', fraction = '0', half, zone, sign, zoneHours, zoneMinutes] = match;
    const hours = half ? (+hour % 12) + (/p/i.test(half) ? 12 : 0) : +hour;
    const named = zone ? ZONES[zone.toLowerCase() as keyof typeof ZONES] * HOUR : undefined;
    const offset = sign ? Number(`${sign}1`) * (+zoneHours * HOUR + +zoneMinutes * MINUTE) : named;
    for (const [year, month, day] of daysAtEndOf(text.slice(Math.max(0, match.index - 32), match.index)))
      found(utcOf([year, month - 1, day, hours, +minute, +second, Math.round(+fraction * 1000)]), offset);
  });
}
