import { objectPatterns } from '../../selectors/compile.js';
import type { Pattern } from '../../selectors/pattern.js';
import { isDate } from '../../support/kinds.js';
import { wordsOf } from '../../support/text.js';
import { dateTimes } from '../detectors/dateTimes.js';
import { preset, underNames } from '../preset.js';

const TIME_NAME = new RegExp(
  '(?:^| )(?:at|ts|iat|exp|nbf|(?:[amc]|birth|date)?times?|time ?stamps?|time origin|date|now|epoch|since|until|deadline|' +
    'last (?:login|seen|active|used|run)|expires|expiry|expiration|(?:created|updated|modified|deleted)(?: ?(?:at|on))?)' +
    '(?: (?:in )?(?:[mnu]?s|secs?|seconds|millis|milliseconds|micros|nanos?|utc|unix))*$',
);

function isTimeName(name: string): boolean {
  const words = wordsOf(name).join(' ');
  return TIME_NAME.test(words) && !words.endsWith('birth date');
}

/** From mid-1998 to 2286, in seconds, milliseconds, microseconds or nanoseconds. */
function isEpoch(value: unknown): boolean {
  const isDigits = typeof value === 'string' && /^\d{9,19}(?:\.\d+)?$/.test(value);
  if (typeof value !== 'number' && typeof value !== 'bigint' && !isDigits) return false;
  let count = Number(value);
  for (let unit = 0; unit < 3 && count >= 1e10; unit++) count /= 1000;
  return count >= 9e8 && count < 1e10;
}

/** A DOM event's clock counts from the start of the page or process, so it is no epoch number. */
const EVENT_TIME: Pattern = {
  form: 'loose',
  segments: [{ kind: 'name', name: 'timeStamp' }],
  test: ({ value, source }) => typeof value === 'number' && 'bubbles' in (source as object),
};

export const dates = preset(
  'dates',
  { kind: 'mask', patterns: objectPatterns(isDate), options: {} },
  { kind: 'scrub', detector: dateTimes },
  {
    kind: 'mask',
    patterns: [...underNames(isTimeName, ({ value }) => isEpoch(value)), EVENT_TIME],
    options: { as: 'timestamp' },
    isGuess: true,
  },
);
