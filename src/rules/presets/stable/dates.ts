import { objectPatterns } from '../../../model/selectors/compile.js';
import type { Pattern } from '../../../model/selectors/pattern.js';
import { isDate } from '../../../platform/support/kinds.js';
import { wordsOf } from '../../../platform/support/text.js';
import { readEpoch } from '../../../platform/support/times.js';
import { dateTimes } from '../detectors/dateTimes.js';
import { preset, underNames } from '../preset.js';

const TIME_WORDS = new Set(
  (
    'at,ts,iat,exp,nbf,time,times,atime,atimes,mtime,mtimes,ctime,ctimes,birthtime,birthtimes,datetime,datetimes,' +
    'timestamp,timestamps,time stamp,time stamps,time origin,date,now,epoch,since,until,deadline,expires,expiry,expiration,' +
    'last login,last seen,last active,last used,last run,created,createdat,createdon,created on,updated,updatedat,updatedon,' +
    'updated on,modified,modifiedat,modifiedon,modified on,deleted,deletedat,deletedon,deleted on'
  ).split(','),
);
const UNITS = new Set('s ms ns us sec secs seconds millis milliseconds micros nano nanos utc unix'.split(' '));

/** Whether a name ends in a word or two for a time, and then perhaps in units, as `createdAtInMs` does. */
export function isTimeName(name: string): boolean {
  const words = wordsOf(name);
  let end = words.length;
  while (UNITS.has(words[end - 1])) end -= words[end - 2] === 'in' ? 2 : 1;
  const isTime = TIME_WORDS.has(words[end - 1]) || TIME_WORDS.has(`${words[end - 2]} ${words[end - 1]}`);
  return isTime && !words.join(' ').endsWith('birth date');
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
