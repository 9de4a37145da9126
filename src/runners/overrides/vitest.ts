import type { Overrides, RuleList } from '../../scopes/state.js';
import { messageOf } from '../../support/errors.js';
import { cached, lazy } from '../../support/shared.js';
import type { VitestEntry } from '../vitestEntry.js';
import {
  type AroundHook,
  collecting,
  holdsConcurrent,
  isAmongOthers,
  outerOf,
  type Task,
  type Vitest,
  vitestWorker,
} from '../vitestTasks.js';
import { addTo, cannotTell, contextLayer, type Layer, layerStore, rulesOf } from './layers.js';
import { mayCallOverrideRules } from './vitestCallers.js';

interface SuiteModule {
  getFn(task: Task): () => unknown;
  setFn(task: Task, fn: () => unknown): void;
}

/** Keeps overrides on Vitest's own tasks, so that they end with them and no clean-up can be missed. */
export class VitestOverrides implements Overrides {
  private readonly suites = new WeakMap<Task, Layer>();
  /** `count` tells retries and repeats apart in a file that has no hook to start each try. */
  private readonly tries = new WeakMap<Task, { layer: Layer; count?: string }>();

  private hasCallers = false;
  private hasRules = false;
  /** Gives the running file the hook that starts its tests' contexts, unless it has it. */
  private addHook: (() => void) | undefined = undefined;

  constructor(
    private readonly vitest: Vitest,
    private readonly entry: VitestEntry,
  ) {}

  /** Says that `overrideRules` has been imported where Vitest's list of modules may not show it. */
  expectCallers(): void {
    this.hasCallers = true;
    this.addHook?.();
  }

  /**
   * Makes each test of the file being collected run in its own async context, if it may need one.
   * @returns what has to be called before the file's first test, if anything
   */
  followTests(file: Task): (() => void) | undefined {
    const store = layerStore();
    const { aroundEach, beforeEach, TestRunner } = this.vitest;
    this.addHook = undefined;
    if (store === undefined) return;
    const mayCall = lazy(() => mayCallOverrideRules(this.entry.url));
    const needsContext = (task: Task): boolean => (this.hasCallers ||= mayCall()) || isAmongOthers(task);
    const hook: AroundHook = (run, { task }) => {
      const layer = this.startTry(task);
      return needsContext(task) ? store.run(layer, run) : run();
    };
    // Such a hook costs each test two timers, so it is added once the file is known to need it.
    const hooksOf = TestRunner?.getSuiteHooks;
    if (hooksOf) {
      return () => {
        this.addHook = lazy(() => void hooksOf(file).aroundEach.unshift(hook));
        if (this.hasCallers || mayCall() || holdsConcurrent(file)) this.addHook();
      };
    }
    if (aroundEach) return void aroundEach(hook);
    beforeEach(async ({ task }) => {
      const isRetry = this.tries.has(task);
      this.startTry(task);
      if (isRetry || !needsContext(task)) return;
      const suite = (await this.entry.importPart('suite')) as SuiteModule;
      const body = suite.getFn(task);
      suite.setFn(task, () => store.run(this.layerOf(task), body));
    });
  }

  inForce(): RuleList {
    return this.hasRules ? rulesOf(this.currentTest()) : [];
  }

  currentTest(): Layer | undefined {
    const own = contextLayer();
    if (own) return own;
    const task = this.currentTask();
    return task && this.layerOf(task);
  }

  add(rules: RuleList): void {
    this.hasRules = true;
    const own = contextLayer(true);
    if (own) return addTo(own, rules);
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

  private startTry(task: Task, count?: string): Layer {
    const layer = this.newLayer(task);
    this.tries.set(task, { layer, count });
    return layer;
  }

  private layerOf(task: Task): Layer {
    if (task.type !== 'test') return cached(this.suites, task, () => this.newLayer(task));
    const count = `${task.result?.retryCount}/${task.result?.repeatCount}`;
    const known = this.tries.get(task);
    return known && (known.count ?? count) === count ? known.layer : this.startTry(task, count);
  }
}
