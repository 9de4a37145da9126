// The probe inside one of Vitest's test files.
import { withRealFs } from '../../../../platform/host/fs.js';
import { joinTestFile } from '../../../../platform/host/testFile.js';
import { sieveError } from '../../../../platform/support/errors.js';
import { lazy } from '../../../../platform/support/shared.js';
import type { SnapshotState } from '../../../../runners/shared/snapshots.js';
import { VITEST } from '../../../../runners/vitest/internals.js';
import { type Task, type Vitest, vitestWorker } from '../../../../runners/vitest/tasks.js';
import { shuffleFor, shuffleTree } from '../../conditions/order.js';
import { readPlan } from '../../inside/environment.js';
import { probeSnapshots } from '../../probe/match.js';
import { Probe } from '../../probe/probe.js';

interface SnapshotEnvironment {
  saveSnapshotFile: () => Promise<void>;
  removeSnapshotFile: () => Promise<void>;
}

interface WorkerConfig {
  readonly name?: string;
  readonly isolate?: boolean;
  readonly pool?: string;
  readonly poolOptions?: Record<string, Record<string, unknown> | undefined>;
  readonly snapshotOptions?: { readonly snapshotEnvironment?: SnapshotEnvironment };
}

/** Before Vitest 4, each pool had options of its own for this. */
function sharesGlobals({ isolate, pool = '', poolOptions }: WorkerConfig): boolean {
  const own = poolOptions?.[pool] ?? {};
  return !pool.startsWith('vm') && ((own.isolate ?? isolate) === false || Boolean(own.singleThread ?? own.singleFork));
}

export function probeVitest(module: object, folder: string, configFile: string): void {
  const [{ expect, beforeAll, beforeEach }, plan] = [module as Vitest, withRealFs(() => readPlan(folder))];
  const { config, current } = VITEST.need('__vitest_worker__', vitestWorker());
  const { name = '', snapshotOptions } = config as WorkerConfig;
  // Even when told not to update, Vitest rewrites a file that has obsolete keys.
  const environment = snapshotOptions?.snapshotEnvironment;
  if (environment === undefined)
    throw sieveError('check cannot keep this version of Vitest from writing snapshots. Upgrade snapsieve.');
  environment.saveSnapshotFile = environment.removeSnapshotFile = () => Promise.resolve();
  const getState = (): { testPath: string; snapshotState: SnapshotState } => expect.getState() as never;
  joinTestFile();
  const probe = new Probe(plan, 'vitest', `${configFile} ${name}`, getState().testPath, sharesGlobals(config));
  const isFailingTest = (): boolean => (vitestWorker()!.current as { fails?: boolean } | undefined)?.fails === true;
  const shuffle = shuffleFor(plan);
  if (shuffle) beforeAll(() => shuffleTree(VITEST.need('current', current), (task) => task.tasks as Task[], shuffle));
  beforeEach(lazy(() => probeSnapshots(probe, getState().snapshotState, { internals: VITEST, expect, isFailingTest })));
}
