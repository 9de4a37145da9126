// Moves the clock of one process, and of the sandboxes that it makes.
import vm from 'node:vm';
import { DAY, HOUR } from '../../../platform/support/times.js';
import { randomFrom } from './order.js';

/** Into another year, month, day and weekday, at another hour, and well clear of the top of it. */
export function clockShiftFor(seed: number): number {
  const [now, random] = [new Date(), randomFrom(seed)];
  const fields = (date: Date): number[] => [date.getMonth(), date.getDate(), date.getDay(), date.getHours()];
  for (;;) {
    const then = new Date(+now + Math.floor(400 + random() * 280) * DAY + Math.floor(3 + random() * 18) * HOUR);
    then.setUTCMinutes(now.getUTCMinutes() === 17 ? 19 : 17);
    if (fields(then).every((field, at) => field !== fields(now)[at])) return +then - +now;
  }
}

/** The clock goes on running, and a test's fake timers still go on top of it. */
function moveClockOf(global: typeof globalThis, shift: number): void {
  const RealDate = global.Date;
  const realNow = RealDate.now.bind(RealDate);
  const now = (): number => realNow() + shift;
  RealDate.now = now;
  global.Date = new Proxy(RealDate, {
    apply: () => new RealDate(now()).toString(),
    construct: (_, given: unknown[], target) =>
      Reflect.construct(RealDate, given.length > 0 ? given : [now()], target) as object,
  });
  RealDate.prototype.constructor = global.Date;
  const { prototype } = global.Intl.DateTimeFormat;
  const format = Object.getOwnPropertyDescriptor(prototype, 'format') as { get: () => (date: unknown) => string };
  const toParts = Reflect.get(prototype, 'formatToParts');
  Object.defineProperty(prototype, 'format', {
    get(this: object) {
      const bound = format.get.call(this);
      return (date: unknown = now()) => bound(date);
    },
  });
  prototype.formatToParts = function (date = now()) {
    return toParts.call(this, date);
  };
}

export function moveClock(shift: number): void {
  moveClockOf(globalThis, shift);
  Object.defineProperty(performance, 'timeOrigin', { value: performance.timeOrigin + shift, configurable: true });
  Object.defineProperty(globalThis, Symbol.for('snapsieve.clockShift'), { value: shift });
  const { createContext } = vm;
  vm.createContext = (sandbox, ...rest) => {
    const isNew = typeof sandbox !== 'object' || !vm.isContext(sandbox);
    const context = createContext(sandbox, ...rest);
    const global = vm.runInContext('globalThis', context) as typeof globalThis;
    // A sandbox that was handed this realm's Date has the moved one already.
    if (isNew && global.Date !== Date) moveClockOf(global, shift);
    return context;
  };
}
