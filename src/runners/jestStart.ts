// A hook costs Jest dozens of Promises, and on Node 20 each of those costs more with every file that the worker has run.
// So where ours would be the first `beforeAll`, its function is called as the run starts instead.
import type { Circus } from './jestBlocks.js';

/** Has a function called before the tests that are being declared, as `beforeAll` does. */
export function beforeTests(circus: Circus, beforeAll: (hook: () => void) => void, start: () => void): void {
  const { rootDescribeBlock: root, currentDescribeBlock } = circus;
  const flag = Object.getOwnPropertyDescriptor(circus, 'hasStarted');
  const isFirst = currentDescribeBlock === root && !root.hooks.some(({ type }) => type === 'beforeAll');
  if (!isFirst || !flag?.writable || !flag.configurable) return beforeAll(start);
  Object.defineProperty(circus, 'hasStarted', {
    get: () => false,
    set(value: boolean) {
      Object.defineProperty(circus, 'hasStarted', { ...flag, value });
      start();
    },
  });
}
