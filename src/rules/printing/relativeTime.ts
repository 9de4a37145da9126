import { localOffset } from '../../platform/host/clock.js';
import { compileSelector } from '../../model/selectors/compile.js';
import type { Selector, Subject } from '../../model/selectors/context.js';
import { A_NAME, checkNoMore, checkOptions } from '../../platform/support/check.js';
import { quote } from '../../platform/support/describe.js';
import { sieveError } from '../../platform/support/errors.js';
import { testGlobal } from '../../platform/support/globals.js';
import { isDate } from '../../platform/support/kinds.js';
import { HOUR, MINUTE, readEpoch, readTime } from '../../platform/support/times.js';
import { callLabel, makeRule, type Rule } from '../rule.js';
import { ONE_SELECTOR } from '../select.js';

const UNITS = { day: 24 * HOUR, hour: HOUR, minute: MINUTE, second: 1000 };

/**
 * What `relativeTime` measures from, and how finely.
 *
 * @example relativeTime('exp', { to: 'iat', unit: 'second' })
 */
export interface RelativeTimeOptions {
  /** The name of a member beside it. The default is the test's clock, faked or not. */
  readonly to?: string;
  /** What to round to. The default is `'minute'`. */
  readonly unit?: 'second' | 'minute' | 'hour' | 'day';
}

/** A Date, date text or an epoch in milliseconds. Anything else is `NaN`. */
function millisecondsOf(value: unknown): number {
  if (isDate(value)) return +value;
  const time = typeof value === 'string' ? readTime(value) : undefined;
  if (time) return time.clock - (time.form === 'local' ? localOffset(time.clock) : time.offset);
  return (readEpoch(value)?.seconds ?? NaN) * 1000;
}

/** Such as ` - 2d 30m`. */
export function spellDistance(distance: number, unit: number): string {
  let rest = Math.round(Math.abs(distance) / unit) * unit;
  if (rest === 0) return '';
  const parts = Object.entries(UNITS).flatMap(([name, length]) => {
    const count = Math.floor(rest / length);
    rest -= count * length;
    return count > 0 ? `${count}${name[0]}` : [];
  });
  return ` ${distance < 0 ? '-' : '+'} ${parts.join(' ')}`;
}

function anchorOf(subject: Subject, to: string, call: string): number {
  const sibling = subject.sibling(to);
  if (sibling === undefined) {
    const advice = 'Name a member beside it, or narrow the selector.';
    throw sieveError(`${call} measures from ${quote(to)}, which is not beside ${subject.context().path}. ${advice}`);
  }
  const { toJSON } = Object(sibling.value) as { toJSON?: unknown };
  return millisecondsOf(
    typeof toJSON === 'function' && !isDate(sibling.value) ? toJSON.call(sibling.value) : sibling.value,
  );
}

/**
 * Prints a Date, date text or epoch as its distance from now, or from a member beside it. What is no time stays.
 *
 * @example relativeTime('expiresAt', { to: 'issuedAt' })
 */
export function relativeTime(selector: Selector, options: RelativeTimeOptions = {}, ...extra: never[]): Rule {
  const patterns = compileSelector('relativeTime', selector, 'all');
  checkNoMore('relativeTime', typeof options === 'string' ? [options] : extra, ONE_SELECTOR);
  checkOptions('relativeTime', options, {
    to: A_NAME,
    unit: {
      wanted: "'second', 'minute', 'hour' or 'day'",
      accepts: (value) => typeof value === 'string' && Object.hasOwn(UNITS, value),
    },
  });
  const { to, unit = 'minute' } = options;
  const call = callLabel('relativeTime', selector);
  const labelOf = (subject: Subject): string | undefined => {
    const time = millisecondsOf(subject.value);
    if (Number.isNaN(time)) return undefined;
    const distance = time - (to === undefined ? testGlobal().Date.now() : anchorOf(subject, to, call));
    return Number.isNaN(distance) ? undefined : (to ?? 'now') + spellDistance(distance, UNITS[unit]);
  };
  return makeRule(call, { kind: 'mask', patterns, options: {}, labelOf });
}
