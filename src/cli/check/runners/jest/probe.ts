// Stands between Jest and its own test runner, which is the only way to add a setup file and keep the user's.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Test } from '../../../../runners/jest/circus.js';
import { joinTestFile } from '../../../../platform/host/testFile.js';
import { shared } from '../../../../platform/support/shared.js';
import { type Block, findCircus } from '../../../../runners/jest/circus.js';
import { JEST } from '../../../../runners/jest/internals.js';
import type { Expect } from '../../../../runners/shared/register.js';
import type { SnapshotState } from '../../../../runners/shared/snapshots.js';
import type { Plan } from '../../protocol.js';
import { FAILED, firstLineOf, readPlan } from '../../probe/log.js';
import { probeSnapshots } from '../../probe/match.js';
import { arrange, shuffleFor, shuffleTree } from '../../probe/order.js';
import { Probe } from '../../probe/probe.js';

interface Config {
  readonly id: string;
  readonly rootDir: string;
  readonly setupFilesAfterEnv: readonly string[];
}

interface Result {
  readonly testExecError?: unknown;
  readonly testResults: readonly { readonly status: string; readonly fullName: string }[];
}

export type TestRunner = (
  globalConfig: unknown,
  config: Config,
  environment: { readonly global: typeof globalThis },
  runtime: unknown,
  testPath: string,
  ...rest: unknown[]
) => Promise<Result>;

interface Globals {
  readonly expect: Expect;
  readonly beforeAll: (hook: () => void) => void;
}

/** The project's own, which only Jest's config package is sure to depend on. */
function findCircusRunner(): TestRunner {
  let from = join(process.cwd(), 'package.json');
  for (const name of ['jest/package.json', 'jest-cli', 'jest-config']) from = createRequire(from).resolve(name);
  const runner = createRequire(from)('jest-circus/runner') as TestRunner & { default?: TestRunner };
  return runner.default ?? runner;
}

function setUp(probe: Probe, plan: Plan, { expect, beforeAll }: Globals): void {
  const { snapshotState } = expect.getState() as { snapshotState: SnapshotState };
  // Even with --ci, Jest rewrites a file that has obsolete keys.
  Object.assign(snapshotState, { save: () => ({ deleted: false, saved: false }) });
  const circus = findCircus();
  if (typeof circus === 'string') throw JEST.missing(circus);
  const isFailingTest = (): boolean => (circus.currentlyRunningTest as { failing?: boolean } | null)?.failing === true;
  probeSnapshots(probe, snapshotState, { internals: JEST, expect, isFailingTest });
  const childrenOf = (item: Block | Test): (Block | Test)[] => (item.type === 'test' ? [] : (item.children as Block[]));
  const shuffle = shuffleFor(plan);
  if (shuffle) beforeAll(() => shuffleTree<Block | Test>(circus.rootDescribeBlock, childrenOf, shuffle));
}

/** @param setupFile calls the function that this leaves on the sandbox's global */
export function jestRunner(setupFile: string): TestRunner {
  return async (globalConfig, config, environment, runtime, file, ...rest) => {
    const plan = readPlan()!;
    joinTestFile(environment.global);
    const probe = new Probe(plan, config.id, file);
    shared('probe', () => (globals: Globals) => setUp(probe, plan, globals), environment.global);
    const extended = { ...config, setupFilesAfterEnv: [setupFile, ...config.setupFilesAfterEnv] };
    try {
      const result = await findCircusRunner()(globalConfig, extended, environment, runtime, file, ...rest);
      if (result.testExecError) probe.log.add({ failure: { file, problem: 'a hook failed' } });
      for (const { status, fullName } of result.testResults)
        if (status === 'failed') probe.log.add({ failure: { file, test: fullName, problem: FAILED } });
      return result;
    } catch (error) {
      probe.log.add({ failure: { file, problem: `the file did not load: ${firstLineOf(error)}` } });
      throw error;
    } finally {
      probe.log.add({ ended: file });
    }
  };
}

/** Runs the plan's files. Jest has sharded them in an earlier run. */
export class PlannedSequencer {
  shard<T>(found: T[]): T[] {
    return found;
  }

  sort<T extends { path: string }>(found: T[]): T[] {
    return arrange(found, ({ path }) => path, readPlan()!);
  }

  allFailedTests<T>(found: T[]): T[] {
    return found;
  }

  cacheResults(): void {}
}
