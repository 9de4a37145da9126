import type { RunnerName } from '../protocol.js';
import { jestHook } from './jest/hook.js';
import { nodeHook } from './node/hook.js';
import type { Hook } from './runner.js';
import { vitestHook } from './vitest/hook.js';

export const HOOKS: Readonly<Record<RunnerName, Hook>> = { node: nodeHook, vitest: vitestHook, jest: jestHook };
