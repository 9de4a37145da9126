// Loaded first into every process of a run whose clock or host name is to be another. It imports nothing of the
// engine's, which notes both as it loads.
import { readFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import os from 'node:os';
import vm from 'node:vm';
import { type Plan, PLAN_VARIABLE } from '../protocol.js';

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

function moveClock(shift: number): void {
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

export function changeConditions(): void {
  const file = process.env[PLAN_VARIABLE];
  const { clockShift, hostname } = file ? (JSON.parse(readFileSync(file, 'utf8')) as Plan) : ({} as Partial<Plan>);
  if (clockShift !== undefined) moveClock(clockShift);
  if (hostname !== undefined) os.hostname = () => hostname;
  syncBuiltinESMExports();
}
