import type { Adapter } from '../runner.js';

export const nodeAdapter: Adapter = {
  title: "Node's runner",
  main: undefined,
  args: ['--test'],
  setUpAdvice: () => 'add --import snapsieve/node/exact to the test script',
  setClock: (time) => `t.mock.timers.enable({ apis: ['Date'], now: new Date(${time}) });`,
  header: () => '',
};
