import type { RunnerName } from '../protocol.js';
import { jestAdapter } from './jest/adapter.js';
import { nodeAdapter } from './node/adapter.js';
import type { Adapter } from './runner.js';
import { vitestAdapter } from './vitest/adapter.js';

export const ADAPTERS: Readonly<Record<RunnerName, Adapter>> = {
  vitest: vitestAdapter,
  jest: jestAdapter,
  node: nodeAdapter,
};
