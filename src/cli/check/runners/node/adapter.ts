import type { Adapter, ClockCode, ClockParts } from '../runner.js';

const enable = (mock: string, { now, string }: Omit<ClockParts, 'name'>): string =>
  `${mock}.timers.enable({ apis: [${string('Date')}], now: ${now} });`;

// It has no code for a hook: Node throws where a test then enables its own timers.
const clock: ClockCode = {
  module: 'node:test',
  isGlobal: false,
  inFile: (parts) => enable(parts.name('mock'), parts),
  inTest: (parts, context) => (context === undefined ? undefined : [enable(`${context}.mock`, parts)]),
  advice: (time) => enable('t.mock', { now: `new Date(${time})`, string: (text) => `'${text}'` }),
};

export const nodeAdapter: Adapter = {
  title: "Node's runner",
  main: undefined,
  args: ['--test'],
  setUpAdvice: () => 'add --import snapsieve/node/exact to the test script',
  clock,
  header: () => '',
};
