import { type Detector, DIGITS, type Label } from '../../detector.js';
import { lazy } from '../../../platform/support/shared.js';
import { execAt } from '../../../platform/support/text.js';

const DATE: Label = { name: 'date' };

const WEEKDAY = '(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)';
const MONTH = '(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)';
const HOUR = '(?:[01]\\d|2[0-4])';
const MM = '(?:0[1-9]|1[0-2])';
const DD = '(?:0[1-9]|[12]\\d|3[01])';
const FRACTION = '(?:[.,]\\d+)?';
const OFFSET = '[+-]\\d\\d(?::\\d\\d(?::\\d\\d)?|\\d\\d)?(?!\\d)';
// Zones are spelled out, or `...Z[INFO]` in a log line would lose its level.
const AREAS =
  'Africa|America|Antarctica|Arctic|Asia|Atlantic|Australia|Brazil|Canada|Chile|Etc|Europe|Indian|Mexico|Pacific|US';
const LONE_ZONES =
  'UTC|UCT|GMT[+-]?0?|[CEMW]ET|[CEHMP]ST(?:\\d[CEMP]DT)?|Cuba|Egypt|Eire|GB(?:-Eire)?|Greenwich|Hongkong|Iceland|Iran|Israel|' +
  'Jamaica|Japan|Kwajalein|Libya|NZ(?:-CHAT)?|Navajo|PRC|Poland|Portugal|RO[CK]|Singapore|Turkey|Universal|W-SU|Zulu';
const ANNOTATIONS = `(?:\\[!?(?:(?:${AREAS})/[\\w/+-]{1,40}|${LONE_ZONES}|${OFFSET}|u-ca=[a-z\\d-]{1,30})\\])*`;
const ZONE = `(?:[Zz]|${OFFSET})`;

const EXTENDED = `(?:[+-]\\d\\d|(?<!\\d))\\d{4}-${MM}-${DD}`;
const TIME = `${HOUR}:[0-5]\\d(?::[0-6]\\d${FRACTION})?`;
const ISO = `${EXTENDED}(?:[Tt]${TIME}${ZONE}?| ${TIME}(?:${ZONE}| [+-]\\d\\d:?\\d\\d(?!\\d))?|T${HOUR}${ZONE}?(?![\\d-]))${ANNOTATIONS}`;
const BASIC = `(?<!\\d)\\d{4}${MM}${DD}T${HOUR}[0-5]\\d(?:[0-6]\\d${FRACTION})?${ZONE}?(?!\\d)${ANNOTATIONS}`;
const HTTP = `${WEEKDAY}, \\d\\d?[ -]${MONTH}[ -]\\d{4,6} ${TIME} (?:GMT|UTC|[+-]\\d{4})`;
// The zone's name is in the machine's language.
const TO_STRING = `${WEEKDAY} ${MONTH} \\d\\d -?\\d{4,6} ${TIME} GMT[+-]\\d{4}(?: \\((?:[^()\\n]|\\([^()\\n]{1,40}\\)){1,80}\\))?`;

const COLON = '%3[Aa]';
const ENCODED = `(?<!\\d)\\d{4}-${MM}-${DD}T${HOUR}${COLON}[0-5]\\d(?:${COLON}[0-6]\\d(?:\\.\\d+)?)?(?:Z|(?:-|%2[Bb])\\d\\d(?:(?:${COLON})?\\d\\d)?(?!\\d))?`;

/** Every form has this within its first 32 characters, and it is far quicker to look for. */
const CLOCK = /\d[:T]\d/g;
/** What `toISOString` gives, which is most of what there is to find. */
const USUAL = new RegExp(`(?<!\\d)\\d{4}-${MM}-${DD}T${HOUR}:[0-5]\\d:[0-6]\\d\\.\\d{3}Z(?!\\[)`, 'y');
const USUAL_LENGTH = 24;

function isUsualAt(text: string, start: number): boolean {
  USUAL.lastIndex = start;
  return USUAL.test(text);
}

/** RFC 850's, with a year of two digits or a weekday in full, and C's `asctime`. */
const OBSOLETE = `${WEEKDAY}[a-z]{0,6}, \\d\\d[ -]${MONTH}[ -]\\d\\d(?:\\d\\d)? ${TIME} (?:GMT|UTC)|${WEEKDAY} ${MONTH} [ \\d]\\d ${TIME} \\d{4}(?!\\d)`;

function detectorOf(...forms: string[]): Detector {
  const anyForm = lazy(() => new RegExp(forms.join('|'), 'g'));
  return {
    minLength: '2000-01-01T00'.length,
    clue: [':T', DIGITS],
    whole: (text) => (text.length === USUAL_LENGTH && isUsualAt(text, 0) ? DATE : undefined),
    find(text, report) {
      for (let from = 0; ;) {
        CLOCK.lastIndex = from;
        if (!CLOCK.test(text)) return;
        let start = CLOCK.lastIndex - '2000-01-01T0'.length;
        if (start >= from && isUsualAt(text, start)) from = start + USUAL_LENGTH;
        else {
          const match = execAt(anyForm(), text, Math.max(from, CLOCK.lastIndex - 32));
          if (match === null) return;
          [start, from] = [match.index, anyForm().lastIndex];
        }
        report(start, from, DATE);
      }
    },
  };
}

/** Finds date-times in ISO 8601, SQL, HTTP and `Date#toString` form. */
export const dateTimes = detectorOf(ENCODED, ISO, BASIC, HTTP, TO_STRING);

/** Finds HTTP's obsolete forms too. It leaves percent-encoding to be undone for it. */
export const allDateTimes: Detector = { ...detectorOf(ISO, BASIC, HTTP, TO_STRING, OBSOLETE), searchesDecoded: true };
