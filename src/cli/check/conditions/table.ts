// The conditions to change go in, and come out as a plan and an environment.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { DAY, HOUR } from '../../../platform/support/times.js';
import type { Condition } from '../options.js';
import { randomFrom } from '../probe/order.js';
import type { Plan } from '../protocol.js';

export interface Changes {
  readonly plan: Partial<Plan>;
  readonly env: Readonly<Record<string, string | undefined>>;
}

/** Into another year, month, day and weekday, at another hour, and well clear of the top of it. */
function clockShiftFor(seed: number): number {
  const [now, random] = [new Date(), randomFrom(seed)];
  const fields = (date: Date): number[] => [date.getMonth(), date.getDate(), date.getDay(), date.getHours()];
  for (;;) {
    const then = new Date(+now + Math.floor(400 + random() * 280) * DAY + Math.floor(3 + random() * 18) * HOUR);
    then.setUTCMinutes(now.getUTCMinutes() === 17 ? 19 : 17);
    if (fields(then).every((field, at) => field !== fields(now)[at])) return +then - +now;
  }
}

/** @param folder is this run's own */
function changeFor(condition: Condition, seed: number, folder: string): Partial<Changes> {
  const { timeZone, locale } = new Intl.DateTimeFormat().resolvedOptions();
  switch (condition) {
    case 'order':
      return { plan: { seed } };
    case 'host':
      return { plan: { hostname: `other-${seed}` }, env: { HOSTNAME: `other-${seed}` } };
    case 'folders': {
      const other = join(folder, 'tmp');
      mkdirSync(other);
      return { env: { TMPDIR: other, TMP: other, TEMP: other } };
    }
    case 'colour':
      return { env: { FORCE_COLOR: (process.env.FORCE_COLOR ?? '0') === '0' ? '1' : '0', NO_COLOR: undefined } };
    case 'clock':
      return { plan: { clockShift: clockShiftFor(seed) } };
    case 'zone':
      // West of UTC, midnight there is still the day before.
      return { env: { TZ: timeZone === 'Pacific/Marquesas' ? 'Asia/Kathmandu' : 'Pacific/Marquesas' } };
    case 'locale':
      return { env: { LC_ALL: locale.startsWith('de') ? 'en_US.UTF-8' : 'de_DE.UTF-8' } };
  }
}

export function changesFor(conditions: readonly Condition[], seed: number, folder: string): Changes {
  const changes = conditions.map((condition) => changeFor(condition, seed, folder));
  return {
    plan: changes.reduce<Changes['plan']>((all, { plan }) => ({ ...all, ...plan }), {}),
    env: changes.reduce<Changes['env']>((all, { env }) => ({ ...all, ...env }), {}),
  };
}
