// The probe inside one of Jest's test files. It stands between Jest and its test runner, and adds a setup file there.
import { join } from 'node:path';
import { joinTestFile } from '../../../../platform/host/testFile.js';
import { shared } from '../../../../platform/support/shared.js';
import { type Block, findCircus, type Test } from '../../../../runners/jest/circus.js';
import { JEST } from '../../../../runners/jest/internals.js';
import type { Expect } from '../../../../runners/shared/register.js';
import type { SnapshotState } from '../../../../runners/shared/snapshots.js';
import { shuffleFor, shuffleTree } from '../../conditions/order.js';
import { probeSnapshots } from '../../probe/match.js';
import { Probe } from '../../probe/probe.js';
import type { Plan } from '../../protocol.js';

export type TestRunner = (
  globalConfig: object,
  config: { readonly id: string; readonly setupFilesAfterEnv: readonly string[] },
  environment: { readonly global: typeof globalThis },
  runtime: unknown,
  testPath: string,
  ...rest: unknown[]
) => Promise<unknown>;

interface Globals {
  readonly expect: Expect;
  readonly beforeAll: (hook: () => void) => void;
}

function setUp(probe: Probe, plan: Plan, { expect, beforeAll }: Globals): void {
  const { snapshotState } = expect.getState() as { snapshotState: SnapshotState };
  if (!('_updateSnapshot' in snapshotState))
    throw new Error('snapsieve: check cannot keep this version of Jest from writing snapshots. Upgrade snapsieve.');
  // Even when told not to update, Jest rewrites a file that has obsolete keys.
  Object.assign(snapshotState, { _updateSnapshot: 'none', save: () => ({ deleted: false, saved: false }) });
  const circus = findCircus();
  if (typeof circus === 'string') throw JEST.missing(circus);
  const isFailingTest = (): boolean => (circus.currentlyRunningTest as { failing?: boolean } | null)?.failing === true;
  probeSnapshots(probe, snapshotState, { internals: JEST, expect, isFailingTest });
  const childrenOf = (item: Block | Test): (Block | Test)[] => (item.type === 'test' ? [] : (item.children as Block[]));
  const shuffle = shuffleFor(plan);
  if (shuffle) beforeAll(() => shuffleTree<Block | Test>(circus.rootDescribeBlock, childrenOf, shuffle));
}

export function probed(original: TestRunner, plan: Plan): TestRunner {
  return (globalConfig, config, environment, runtime, file, ...rest) => {
    joinTestFile(environment.global);
    const probe = new Probe(plan, 'jest', config.id, file);
    // The setup file calls this.
    shared('probe', () => (globals: Globals) => setUp(probe, plan, globals), environment.global);
    const setupFilesAfterEnv = [join(plan.dist, 'cjs/checkJestSetup.js'), ...config.setupFilesAfterEnv];
    // When told not to update, Jest 30 refuses to read a file with Jest 29's header. So it is told only after that.
    const reading = { ...globalConfig, updateSnapshot: 'new' };
    return original(reading, { ...config, setupFilesAfterEnv }, environment, runtime, file, ...rest);
  };
}
