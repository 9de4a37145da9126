import { messageOf } from '../../platform/support/errors.js';
import { cached } from '../../platform/support/shared.js';
import type { Overrides, RuleList } from '../../rules/scopes/state.js';
import { addTo, cannotTell, contextLayer, type Layer, layerStore, referTo, rulesOf } from '../shared/layers.js';
import { VITEST } from './internals.js';
import { collecting, importPart, isAmongOthers, outerOf, type Task, type Vitest, vitestWorker } from './tasks.js';

interface SuiteModule {
  getFn(task: Task): () => unknown;
  setFn(task: Task, fn: () => unknown): void;
}

interface Try {
  readonly layer: Layer;
  /** Tells retries and repeats apart where no hook runs around each try. */
  readonly count?: string;
  hasEnded?: boolean;
}

/** Keeps overrides on Vitest's own tasks, so that they end with them and no clean-up can be missed. */
export class VitestOverrides implements Overrides {
  private readonly suites = new WeakMap<Task, Layer>();
  /** The layer of each test's latest try. */
  private readonly tries = new WeakMap<Task, Try>();
  /** The layers of fixtures that last longer than a test, and whether each ends with its file. */
  private readonly fixtures = new WeakMap<Layer, boolean>();

  constructor(private readonly vitest: Vitest) {}

  /** Makes each test of the file being collected run in its own async context. */
  followTests(): void {
    const store = layerStore();
    const { aroundEach, beforeEach } = this.vitest;
    if (store === undefined) return;
    if (aroundEach) return aroundEach((run, { task }) => this.runTry(task, run));
    const followed = new WeakSet<Task>();
    beforeEach(async ({ task }) => {
      if (followed.has(task)) return;
      followed.add(task);
      const suite = (await importPart('suite')) as SuiteModule;
      const body = suite.getFn(task);
      suite.setFn(task, () => store.run(referTo(this.layerOf(task)), body));
    });
  }

  /** Runs a fixture that lasts longer than a test, so that its overrides go to the file. */
  runInFile<Result>(scope: unknown, fixture: () => Result): Result {
    const [store, worker] = [layerStore(), vitestWorker()];
    const starter = worker?.current;
    if (store === undefined || starter === undefined) return fixture();
    const layer: Layer = {
      outer: this.layerOf(starter.file),
      rules: [],
      isOver: () => worker!.current !== starter && !isAmongOthers(starter),
      isAbandoned: () => false,
    };
    this.fixtures.set(layer, scope === 'file' || worker!.config.isolate === true);
    return store.run(referTo(layer), fixture);
  }

  inForce(): RuleList {
    return rulesOf(this.currentTest());
  }

  currentTest(): Layer | undefined {
    const own = contextLayer();
    if (own) return own;
    const task = this.currentTask();
    return task && this.layerOf(task);
  }

  add(rules: RuleList): void {
    if (layerStore()) VITEST.need('current', vitestWorker()?.current);
    const own = contextLayer(true);
    const endsWithFile = own && this.fixtures.get(own);
    if (endsWithFile === false) throw cannotTell("a worker's fixture serves several files");
    if (own) return addTo(endsWithFile ? own.outer! : own, rules);
    const task = this.currentTask();
    if (task === undefined) throw cannotTell('no Vitest test file is running');
    const isDeclared = collecting(this.vitest) !== undefined;
    if (isDeclared && this.vitest.TestRunner === undefined) {
      // Before 4.1, only a hook learns which suite it was declared in.
      return this.vitest.beforeAll((suite) => addTo(this.layerOf(suite), rules));
    }
    if (isAmongOthers(task) && !(isDeclared && layerStore())) throw cannotTell('tests run concurrently here');
    addTo(this.layerOf(task), rules);
  }

  private currentTask(): Task | undefined {
    return collecting(this.vitest) ?? vitestWorker()?.current;
  }

  private newLayer(task: Task): Layer {
    const outer = outerOf(task);
    const isRetried = (): boolean => this.tries.get(task)?.layer !== layer;
    const isRunning = (current = vitestWorker()?.current): boolean =>
      current === task || task.result?.state === 'run' || (isAmongOthers(task) && isAmongOthers(current));
    const layer: Layer = {
      outer: outer && this.layerOf(outer),
      rules: [],
      isOver: () => isRetried() || !isRunning(),
      isAbandoned: () =>
        isRetried() || (task.result?.errors ?? []).some((error) => / timed out in /.test(messageOf(error))),
    };
    return layer;
  }

  /** Vitest sets automatic fixtures up before it calls any hook, so the try may have its layer already. */
  private async runTry(task: Task, run: () => Promise<void>): Promise<void> {
    const known = this.tries.get(task);
    const current: Try = { layer: known && !known.hasEnded ? known.layer : this.newLayer(task) };
    this.tries.set(task, current);
    try {
      await layerStore()!.run(referTo(current.layer), run);
    } finally {
      current.hasEnded = true;
    }
  }

  private startTry(task: Task, count: string): Layer {
    const layer = this.newLayer(task);
    this.tries.set(task, { layer, count });
    return layer;
  }

  private layerOf(task: Task): Layer {
    if (task.type !== 'test') return cached(this.suites, task, () => this.newLayer(task));
    const count = `${task.result?.retryCount}/${task.result?.repeatCount}`;
    const known = this.tries.get(task);
    return known && !known.hasEnded && (known.count ?? count) === count ? known.layer : this.startTry(task, count);
  }
}
