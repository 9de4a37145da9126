import { testFile } from '../../platform/host/testFile.js';
import { shared } from '../../platform/support/shared.js';

interface Timers {
  enable: (this: Timers, options?: { now?: number | Date }) => void;
  setTime: (this: Timers, time?: number) => void;
}

function noteTimes(prototype: Timers): void {
  const { enable, setTime } = prototype;
  prototype.enable = function (options) {
    enable.call(this, options);
    testFile().mockTime = Number(options?.now ?? 0);
  };
  prototype.setTime = function (time) {
    setTime.call(this, time);
    testFile().mockTime = time ?? 0;
  };
}

/** Notes each time that `mock.timers` is set to. It waits for a test to ask for them, since older Nodes warn then. */
export function watchMockTimers(mock: object): void {
  const tracker = Object.getPrototypeOf(mock) as object;
  const property = Object.getOwnPropertyDescriptor(tracker, 'timers');
  if (property?.get === undefined) return;
  Object.defineProperty(tracker, 'timers', {
    get(this: object): Timers {
      const timers = property.get!.call(this) as Timers;
      const prototype = Object.getPrototypeOf(timers) as Timers;
      shared('node.timers', () => noteTimes(prototype), prototype);
      return timers;
    },
  });
}
