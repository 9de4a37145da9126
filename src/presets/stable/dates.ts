import { objectPatterns } from '../../selectors/compile.js';
import type { Pattern } from '../../selectors/pattern.js';
import { isDate } from '../../support/kinds.js';
import { wordsOf } from '../../support/text.js';
import { readEpoch } from '../../support/times.js';
import { dateTimes } from '../detectors/dateTimes.js';
import { preset, underNames } from '../preset.js';

const TIME_NAME = new RegExp(
  '(?:^| )(?:at|ts|iat|exp|nbf|(?:[amc]|birth|date)?times?|time ?stamps?|time origin|date|now|epoch|since|until|deadline|' +
    'last (?:login|seen|active|used|run)|expires|expiry|expiration|(?:created|updated|modified|deleted)(?: ?(?:at|on))?)' +
    '(?: (?:in )?(?:[mnu]?s|secs?|seconds|millis|milliseconds|micros|nanos?|utc|unix))*$',
);

export function isTimeName(name: string): boolean {
  const words = wordsOf(name).join(' ');
  return TIME_NAME.test(words) && !words.endsWith('birth date');
}

/** A DOM event's clock counts from the start of the page or process, so it is no epoch number. */
export const EVENT_TIME: Pattern = {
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
    patterns: [...underNames(isTimeName, (value) => readEpoch(value) !== undefined), EVENT_TIME],
    options: { as: 'timestamp' },
    isGuess: true,
  },
);
